//! A top-level window. Its thread has no other, so the procedure finds its state in thread-locals.

use super::{input, pointer_lock};
use crate::{Cursor, Event, Mode, Settings, Sink, Size, WindowOptions};
use std::cell::{Cell, OnceCell};
use windows::{
    Win32::{
        Foundation::*, Graphics::Gdi::*, System::LibraryLoader::GetModuleHandleW,
        UI::WindowsAndMessaging::*,
    },
    core::{HSTRING, PCWSTR, Result, w},
};

thread_local! {
    static SINK: OnceCell<Sink> = const { OnceCell::new() };
    static CURSOR: Cell<Cursor> = const { Cell::new(Cursor::Arrow) };
    static IS_MINIMISED: Cell<bool> = const { Cell::new(false) };
    /// An overlay hooks the mouse's messages, so while it is open, touches have to come as a mouse.
    static TAKES_TOUCHES: Cell<bool> = const { Cell::new(true) };
    pub static IS_EXPOSED: Cell<bool> = const { Cell::new(false) };
}

pub struct Window {
    pub handle: HWND,
    style: WINDOW_STYLE,
    /// Where it was before it filled the screen.
    restored: RECT,
}

fn show_cursor() {
    let name = match CURSOR.get() {
        Cursor::Arrow => Some(IDC_ARROW),
        Cursor::Hand => Some(IDC_HAND),
        Cursor::Text => Some(IDC_IBEAM),
        Cursor::Crosshair => Some(IDC_CROSS),
        Cursor::Move => Some(IDC_SIZEALL),
        Cursor::Wait => Some(IDC_WAIT),
        Cursor::Hidden => None,
    };
    // SAFETY: the system's shared cursors need no freeing.
    unsafe { SetCursor(name.and_then(|name| LoadCursorW(None, name).ok())) };
}

fn report(event: Event) {
    // The window can outlive the thread's variables by a moment.
    _ = SINK.try_with(|sink| {
        if let Some(sink) = sink.get() {
            sink(event);
        }
    });
}

fn place(window: HWND, area: RECT, flags: SET_WINDOW_POS_FLAGS) -> Result<()> {
    let (width, height) = (area.right - area.left, area.bottom - area.top);
    // SAFETY: our window.
    unsafe {
        SetWindowPos(
            window,
            Some(HWND_TOP),
            area.left,
            area.top,
            width,
            height,
            flags,
        )
    }
}

extern "system" fn procedure(window: HWND, message: u32, word: WPARAM, long: LPARAM) -> LRESULT {
    let (low, high) = (u32::from(long.0 as u16), u32::from((long.0 >> 16) as u16));
    if matches!(message, WM_PAINT | WM_SIZE) {
        IS_EXPOSED.set(true);
    }
    let is_minimised = word.0 as u32 == SIZE_MINIMIZED;
    if message == WM_SIZE && IS_MINIMISED.replace(is_minimised) != is_minimised {
        report(Event::Visible(!is_minimised));
    }
    if TAKES_TOUCHES.get()
        && let Some(touch) = input::translate_touch(window, message, word.0, long.0)
    {
        report(touch);
        return LRESULT(0);
    }
    let event = match message {
        WM_DPICHANGED => {
            // SAFETY: this message points to the rectangle that keeps the window's apparent size.
            if let Some(&area) = unsafe { (long.0 as *const RECT).as_ref() } {
                _ = place(window, area, SWP_NOZORDER | SWP_NOACTIVATE);
            }
            return LRESULT(0);
        }
        WM_SETCURSOR if low == HTCLIENT => {
            show_cursor();
            return LRESULT(1);
        }
        // Alt alone would enter the menu's loop, in which nothing is drawn.
        WM_SYSCOMMAND if word.0 as u32 & 0xFFF0 == SC_KEYMENU => return LRESULT(0),
        WM_CLOSE => {
            report(Event::CloseRequested);
            return LRESULT(0);
        }
        WM_SETFOCUS | WM_KILLFOCUS => Some(Event::Focus(message == WM_SETFOCUS)),
        WM_SIZE => (low > 0 && high > 0).then_some(Event::Resize(Size {
            width: low,
            height: high,
        })),
        _ => input::translate(window, message, word.0, long.0),
    };
    if let Some(event) = event {
        report(event);
    }
    // SAFETY: the arguments are the system's own.
    unsafe { DefWindowProcW(window, message, word, long) }
}

impl Window {
    pub fn new(options: &WindowOptions, sink: Sink) -> Result<Self> {
        SINK.with(|cell| _ = cell.set(sink));
        let fixed = if options.resizable {
            WINDOW_STYLE(0)
        } else {
            WS_THICKFRAME | WS_MAXIMIZEBOX
        };
        let style = (WS_OVERLAPPEDWINDOW & !fixed) | WS_VISIBLE;
        let mut outer = RECT {
            left: 0,
            top: 0,
            right: options.size.width as i32,
            bottom: options.size.height as i32,
        };
        let (name, title) = (
            w!("NativeOverlayWindow"),
            HSTRING::from(&options.settings.title),
        );
        // SAFETY: every pointer is to a local or a literal. Registering the class again fails harmlessly.
        let handle = unsafe {
            let program = GetModuleHandleW(None)?.into();
            RegisterClassW(&WNDCLASSW {
                lpfnWndProc: Some(procedure),
                hInstance: program,
                hIcon: LoadIconW(Some(program), PCWSTR(std::ptr::without_provenance(1)))
                    .unwrap_or_default(),
                lpszClassName: name,
                ..Default::default()
            });
            AdjustWindowRect(&mut outer, style, false)?;
            let (at, width, height) = (
                CW_USEDEFAULT,
                outer.right - outer.left,
                outer.bottom - outer.top,
            );
            CreateWindowExW(
                WS_EX_APPWINDOW,
                name,
                &title,
                style,
                at,
                at,
                width,
                height,
                None,
                None,
                Some(program),
                None,
            )?
        };
        Ok(Self {
            handle,
            style,
            restored: RECT::default(),
        })
    }

    /// The size of the window's inside.
    pub fn size(&self) -> Size {
        let mut inside = RECT::default();
        // SAFETY: our window, and a local.
        _ = unsafe { GetClientRect(self.handle, &mut inside) };
        Size {
            width: inside.right as u32,
            height: inside.bottom as u32,
        }
    }

    pub fn apply(&mut self, old: &Settings, new: &Settings) {
        if old.title != new.title {
            // SAFETY: our window, and a string that outlives the call.
            _ = unsafe { SetWindowTextW(self.handle, &HSTRING::from(&new.title)) };
        }
        if CURSOR.replace(new.cursor) != new.cursor {
            show_cursor();
        }
        TAKES_TOUCHES.set(new.mode != Mode::Interactive);
        match (old.locks_pointer, new.locks_pointer) {
            (false, true) => pointer_lock::begin(self.handle),
            (true, false) => pointer_lock::end(),
            _ => {}
        }
        if old.full_screen != new.full_screen {
            _ = self.set_full_screen(new.full_screen);
        }
    }

    fn set_full_screen(&mut self, is_full: bool) -> Result<()> {
        let mut monitor = MONITORINFO {
            cbSize: size_of::<MONITORINFO>() as u32,
            ..Default::default()
        };
        // SAFETY: our window, and pointers to structs of the right size.
        unsafe {
            if is_full {
                GetWindowRect(self.handle, &mut self.restored)?;
                GetMonitorInfoW(
                    MonitorFromWindow(self.handle, MONITOR_DEFAULTTONEAREST),
                    &mut monitor,
                )
                .ok()?;
            }
            let (style, area) = if is_full {
                (WS_POPUP | WS_VISIBLE, monitor.rcMonitor)
            } else {
                (self.style, self.restored)
            };
            SetWindowLongW(self.handle, GWL_STYLE, style.0 as i32);
            place(self.handle, area, SWP_FRAMECHANGED)
        }
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        pointer_lock::end();
        // SAFETY: our window, on its thread.
        _ = unsafe { DestroyWindow(self.handle) };
    }
}

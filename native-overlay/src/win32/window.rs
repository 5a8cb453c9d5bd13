//! A top-level window. Its thread has no other, so the procedure finds its state in thread-locals.

use super::input;
use crate::{Cursor, Event, Settings, Sink, Size, WindowOptions};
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

extern "system" fn procedure(window: HWND, message: u32, word: WPARAM, long: LPARAM) -> LRESULT {
    let (low, high) = (u32::from(long.0 as u16), u32::from((long.0 >> 16) as u16));
    if matches!(message, WM_PAINT | WM_SIZE) {
        IS_EXPOSED.set(true);
    }
    let event = match message {
        WM_SETCURSOR if low == HTCLIENT => {
            show_cursor();
            return LRESULT(1);
        }
        // Alt alone would enter the menu's loop, in which nothing is drawn.
        WM_SYSCOMMAND if word.0 as u32 & 0xFFF0 == SC_KEYMENU => return LRESULT(0),
        WM_CLOSE => Some(Event::CloseRequested),
        WM_SETFOCUS | WM_KILLFOCUS => Some(Event::Focus(message == WM_SETFOCUS)),
        WM_SIZE => (low > 0 && high > 0).then_some(Event::Resize(Size {
            width: low,
            height: high,
        })),
        _ => input::translate(window, message, word.0, long.0),
    };
    _ = SINK.try_with(|sink| sink.get().zip(event).map(|(sink, event)| sink(event)));
    // SAFETY: the arguments are the system's own.
    if message == WM_CLOSE {
        LRESULT(0)
    } else {
        unsafe { DefWindowProcW(window, message, word, long) }
    }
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

    pub fn apply(&mut self, old: &Settings, new: &Settings) {
        if old.title != new.title {
            // SAFETY: our window, and a string that outlives the call.
            _ = unsafe { SetWindowTextW(self.handle, &HSTRING::from(&new.title)) };
        }
        if CURSOR.replace(new.cursor) != new.cursor {
            show_cursor();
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
            let (width, height) = (area.right - area.left, area.bottom - area.top);
            SetWindowPos(
                self.handle,
                Some(HWND_TOP),
                area.left,
                area.top,
                width,
                height,
                SWP_FRAMECHANGED,
            )
        }
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        // SAFETY: our window, on its thread.
        _ = unsafe { DestroyWindow(self.handle) };
    }
}

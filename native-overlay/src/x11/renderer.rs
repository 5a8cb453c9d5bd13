//! A window with a GLX context, which stays current on the surface's thread.

use super::connection::{Connection, x};
use crate::{Error, Result, Size, frames::Band};
use std::{mem, ptr, rc::Rc, slice};
use x11_dl::{glx::*, xlib::*};

const TEXTURE_2D: u32 = 0x0DE1;
const TEXTURE_MIN_FILTER: u32 = 0x2801;
const TEXTURE_WRAP_S: u32 = 0x2802;
const TEXTURE_WRAP_T: u32 = 0x2803;
const CLAMP_TO_EDGE: i32 = 0x812F;
const LINEAR: i32 = 0x2601;
const RGBA8: i32 = 0x8058;
const BGRA: u32 = 0x80E1;
const UNSIGNED_BYTE: u32 = 0x1401;
const COLOR_BUFFER_BIT: u32 = 0x4000;
const TRIANGLE_STRIP: u32 = 5;

const INPUT: i64 = KeyPressMask
    | KeyReleaseMask
    | ButtonPressMask
    | ButtonReleaseMask
    | PointerMotionMask
    | LeaveWindowMask;

pub struct Renderer {
    connection: Rc<Connection>,
    pub window: Window,
    context: GLXContext,
    texture: u32,
    frame: Size,
}

fn find_visual(connection: &Connection, is_transparent: bool) -> Option<XVisualInfo> {
    let Connection {
        libraries,
        display,
        screen,
        ..
    } = *connection;
    let (depth, alpha) = if is_transparent { (32, 8) } else { (24, 0) };
    let wanted = [
        GLX_DOUBLEBUFFER,
        True,
        GLX_RED_SIZE,
        8,
        GLX_ALPHA_SIZE,
        alpha,
        0,
    ];
    let mut count = 0;
    // SAFETY: the list ends in 0. Each result is checked for null, and read before it is freed.
    unsafe {
        let configs =
            (libraries.glx.glXChooseFBConfig)(display, screen, wanted.as_ptr(), &mut count);
        if configs.is_null() {
            return None;
        }
        let found = slice::from_raw_parts(configs, count.max(0) as usize)
            .iter()
            .find_map(|&config| {
                let pointer = (libraries.glx.glXGetVisualFromFBConfig)(display, config);
                let visual = pointer.as_ref().copied();
                (libraries.x.XFree)(pointer.cast());
                visual.filter(|visual| visual.depth == depth)
            });
        (libraries.x.XFree)(configs.cast());
        found
    }
}

impl Renderer {
    /// A transparent window is also hidden from the window manager.
    pub fn new(connection: Rc<Connection>, size: Size, is_transparent: bool) -> Result<Self> {
        let Connection {
            libraries,
            display,
            root,
            ..
        } = *connection;
        let mut info = find_visual(&connection, is_transparent)
            .ok_or_else(|| Error::unavailable("GLX has no fitting visual"))?;
        let mut attributes = XSetWindowAttributes {
            colormap: x!(connection, XCreateColormap(root, info.visual, AllocNone)),
            override_redirect: is_transparent.into(),
            event_mask: INPUT | FocusChangeMask | StructureNotifyMask | ExposureMask,
            // SAFETY: a C struct of numbers.
            ..unsafe { mem::zeroed() }
        };
        let mask = CWColormap | CWOverrideRedirect | CWEventMask | CWBorderPixel;
        let (Size { width, height }, class) = (size, InputOutput as u32);
        let window = x!(
            connection,
            XCreateWindow(
                root,
                0,
                0,
                width,
                height,
                0,
                info.depth,
                class,
                info.visual,
                mask,
                &mut attributes
            )
        );
        // SAFETY: the visual is this display's.
        let context =
            unsafe { (libraries.glx.glXCreateContext)(display, &mut info, ptr::null_mut(), True) };
        if context.is_null() {
            return Err(Error::unavailable("GLX gave no context"));
        }
        let renderer = Self {
            connection,
            window,
            context,
            texture: 0,
            frame: Size::default(),
        };
        // SAFETY: the window and the context have the same visual.
        if unsafe { (libraries.glx.glXMakeCurrent)(display, window, context) } == False {
            return Err(Error::unavailable("GLX cannot draw into the window"));
        }
        Ok(renderer)
    }

    fn resize_texture(&mut self, frame: Size) {
        let gl = &self.connection.libraries.gl;
        let (width, height) = (frame.width as i32, frame.height as i32);
        // SAFETY: the context is current, and null pixels only allocate.
        unsafe {
            if self.texture == 0 {
                (gl.glGenTextures)(1, &mut self.texture);
            }
            (gl.glBindTexture)(TEXTURE_2D, self.texture);
            (gl.glTexParameteri)(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR);
            (gl.glTexParameteri)(TEXTURE_2D, TEXTURE_WRAP_S, CLAMP_TO_EDGE);
            (gl.glTexParameteri)(TEXTURE_2D, TEXTURE_WRAP_T, CLAMP_TO_EDGE);
            (gl.glTexImage2D)(
                TEXTURE_2D,
                0,
                RGBA8,
                width,
                height,
                0,
                BGRA,
                UNSIGNED_BYTE,
                ptr::null(),
            );
        }
        self.frame = frame;
    }

    pub fn upload(&mut self, band: &Band) {
        if band.frame != self.frame {
            self.resize_texture(band.frame);
        }
        let (gl, rect) = (&self.connection.libraries.gl, band.rect);
        let [x, y, width, height] =
            [rect.x, rect.y, rect.size.width, rect.size.height].map(|value| value as i32);
        // SAFETY: the context is current, and the length of the pixels has been checked.
        unsafe {
            (gl.glBindTexture)(TEXTURE_2D, self.texture);
            (gl.glTexSubImage2D)(
                TEXTURE_2D,
                0,
                x,
                y,
                width,
                height,
                BGRA,
                UNSIGNED_BYTE,
                band.bytes.as_ptr().cast(),
            );
        }
    }

    pub fn present(&self, size: Size) {
        let Connection {
            libraries, display, ..
        } = *self.connection;
        let (gl, shown) = (&libraries.gl, self.frame.shown_in(size));
        // SAFETY: the context is current, and no call takes a pointer but the open display.
        unsafe {
            // OpenGL counts from the bottom.
            let bottom = size.height as i32 - shown.height as i32;
            (gl.glViewport)(0, bottom, shown.width as i32, shown.height as i32);
            (gl.glClearColor)(0.0, 0.0, 0.0, 0.0);
            (gl.glClear)(COLOR_BUFFER_BIT);
            if self.texture != 0 {
                (gl.glEnable)(TEXTURE_2D);
                (gl.glBindTexture)(TEXTURE_2D, self.texture);
                (gl.glBegin)(TRIANGLE_STRIP);
                for (u, v) in [(0.0, 0.0), (0.0, 1.0), (1.0, 0.0), (1.0, 1.0)] {
                    (gl.glTexCoord2f)(u, v);
                    (gl.glVertex2f)(u * 2.0 - 1.0, 1.0 - v * 2.0);
                }
                (gl.glEnd)();
            }
            (libraries.glx.glXSwapBuffers)(display, self.window);
        }
    }
}

impl Drop for Renderer {
    fn drop(&mut self) {
        let Connection {
            libraries, display, ..
        } = *self.connection;
        // SAFETY: the context is ours, and is released before it is destroyed.
        unsafe {
            (libraries.glx.glXMakeCurrent)(display, 0, ptr::null_mut());
            (libraries.glx.glXDestroyContext)(display, self.context);
        }
        x!(self.connection, XDestroyWindow(self.window));
    }
}

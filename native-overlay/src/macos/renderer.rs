//! Presents clear Metal frames for the overlay to draw on.

use crate::{
    Error, Result, Settings,
    driver::{Backend, Waker},
    frames::Band,
};
use objc2::{
    rc::{Retained, autoreleasepool},
    runtime::ProtocolObject,
};
use objc2_metal::*;
use objc2_quartz_core::{CAMetalDrawable, CAMetalLayer};
use std::{thread, time::Duration};

// Metal finds the default device only in a process that links this.
#[link(name = "CoreGraphics", kind = "framework")]
unsafe extern "C" {}

pub struct Renderer {
    pub layer: Retained<CAMetalLayer>,
    queue: Retained<ProtocolObject<dyn MTLCommandQueue>>,
}

// SAFETY: a command queue is thread-safe, and a Metal layer hands out drawables on any thread.
unsafe impl Send for Renderer {}

impl Renderer {
    pub fn new() -> Result<Self> {
        let device = MTLCreateSystemDefaultDevice()
            .ok_or_else(|| Error::unavailable("Metal has no device"))?;
        let queue = device
            .newCommandQueue()
            .ok_or_else(|| Error::unavailable("Metal gave no command queue"))?;
        let layer = CAMetalLayer::new();
        layer.setDevice(Some(&device));
        layer.setPixelFormat(MTLPixelFormat::BGRA8Unorm);
        layer.setFramebufferOnly(false);
        layer.setOpaque(false);
        Ok(Self { layer, queue })
    }

    /// None while the window server has no drawable to give.
    fn clear(&self) -> Option<()> {
        let drawable = self.layer.nextDrawable()?;
        let pass = MTLRenderPassDescriptor::new();
        // SAFETY: every pass has an attachment 0.
        let colour = unsafe { pass.colorAttachments().objectAtIndexedSubscript(0) };
        colour.setTexture(Some(&drawable.texture()));
        colour.setLoadAction(MTLLoadAction::Clear);
        colour.setStoreAction(MTLStoreAction::Store);
        colour.setClearColor(MTLClearColor {
            red: 0.0,
            green: 0.0,
            blue: 0.0,
            alpha: 0.0,
        });
        let commands = self.queue.commandBuffer()?;
        commands
            .renderCommandEncoderWithDescriptor(&pass)?
            .endEncoding();
        commands.presentDrawable(ProtocolObject::from_ref(&*drawable));
        commands.commit();
        Some(())
    }
}

impl Backend for Renderer {
    fn waker(&self) -> Waker {
        let thread = thread::current();
        Box::new(move |_| thread.unpark())
    }

    // The window and its events belong to the main thread.
    fn apply(&mut self, _: &Settings, _: &Settings) {}

    fn pump(&mut self) -> Result<bool> {
        Ok(false)
    }

    fn upload(&mut self, _: &Band) -> Result<()> {
        Err(Error::unavailable("a surface shows no frames on macOS"))
    }

    fn is_visible(&self) -> bool {
        true
    }

    fn present(&mut self) -> Result<()> {
        autoreleasepool(|_| self.clear());
        Ok(())
    }

    fn wait(&mut self, limit: Option<Duration>) {
        limit.map_or_else(thread::park, thread::park_timeout);
    }
}

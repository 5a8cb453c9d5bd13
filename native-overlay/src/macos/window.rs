//! A transparent child window. AppKit moves, hides and orders it with its parent.

use crate::{Mode, Settings, driver::Anchor};
use objc2::{MainThreadMarker, MainThreadOnly, rc::Retained};
use objc2_app_kit::{
    NSBackingStoreType, NSColor, NSView, NSWindow, NSWindowCollectionBehavior,
    NSWindowOrderingMode, NSWindowStyleMask,
};
use objc2_foundation::NSSize;
use objc2_quartz_core::CAMetalLayer;

pub struct ChildWindow {
    target: Retained<NSView>,
    window: Retained<NSWindow>,
    layer: Retained<CAMetalLayer>,
}

impl ChildWindow {
    pub fn new(
        main: MainThreadMarker,
        target: Retained<NSView>,
        layer: Retained<CAMetalLayer>,
    ) -> Self {
        let (style, backing) = (NSWindowStyleMask::Borderless, NSBackingStoreType::Buffered);
        // SAFETY: the window is told at once not to release itself, since `Retained` owns it.
        let window = unsafe {
            let blank = NSWindow::alloc(main);
            let window = NSWindow::initWithContentRect_styleMask_backing_defer(
                blank,
                target.bounds(),
                style,
                backing,
                false,
            );
            window.setReleasedWhenClosed(false);
            window
        };
        window.setOpaque(false);
        window.setHasShadow(false);
        window.setBackgroundColor(Some(&NSColor::clearColor()));
        window.setCollectionBehavior(NSWindowCollectionBehavior::FullScreenAuxiliary);
        let view = NSView::new(main);
        view.setLayer(Some(&layer));
        view.setWantsLayer(true);
        window.setContentView(Some(&view));
        Self {
            target,
            window,
            layer,
        }
    }

    fn hide(&self) {
        if let Some(parent) = self.window.parentWindow() {
            parent.removeChildWindow(&self.window);
            self.window.orderOut(None);
        }
    }
}

impl Anchor for ChildWindow {
    /// Also takes on the parent's size and scale, so the owner calls it when those change.
    fn apply(&self, settings: &Settings) {
        let parent = self
            .target
            .window()
            .filter(|parent| settings.mode != Mode::Idle && parent.isVisible());
        let Some(parent) = parent else {
            return self.hide();
        };
        let area =
            parent.convertRectToScreen(self.target.convertRect_toView(self.target.bounds(), None));
        let scale = parent.backingScaleFactor();
        let pixels = NSSize::new(
            (area.size.width * scale).max(1.0),
            (area.size.height * scale).max(1.0),
        );
        if self.window.frame() != area || self.layer.drawableSize() != pixels {
            self.window.setFrame_display(area, false);
            self.layer.setContentsScale(scale);
            self.layer.setDrawableSize(pixels);
        }
        self.window
            .setIgnoresMouseEvents(settings.mode != Mode::Interactive);
        if self.window.parentWindow().is_none() {
            // SAFETY: the child has no children, so no cycle forms.
            unsafe { parent.addChildWindow_ordered(&self.window, NSWindowOrderingMode::Above) };
        }
    }
}

impl Drop for ChildWindow {
    fn drop(&mut self) {
        self.hide();
        self.window.close();
    }
}

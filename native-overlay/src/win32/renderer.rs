//! A Direct3D 11 swap chain. DXGI stretches it over the window, so it has the window's size whenever
//! the frame nearly does, and otherwise the frame's.

use crate::{Rect, Size, frames::Band};
use std::mem;
use windows::{
    Win32::{
        Foundation::{DXGI_STATUS_OCCLUDED, E_FAIL, FARPROC, HWND},
        Graphics::{
            Direct3D::*,
            Direct3D11::*,
            Dxgi::{Common::*, *},
        },
        System::LibraryLoader::{GetProcAddress, LoadLibraryW},
    },
    core::{HRESULT, Result, s, w},
};

/// `D3D11CreateDeviceAndSwapChain`. Each `usize` is an optional pointer.
type Create = unsafe extern "system" fn(
    usize,
    D3D_DRIVER_TYPE,
    usize,
    D3D11_CREATE_DEVICE_FLAG,
    usize,
    u32,
    u32,
    &DXGI_SWAP_CHAIN_DESC,
    &mut Option<IDXGISwapChain>,
    &mut Option<ID3D11Device>,
    usize,
    &mut Option<ID3D11DeviceContext>,
) -> HRESULT;

pub struct Renderer {
    device: ID3D11Device,
    context: ID3D11DeviceContext,
    chain: IDXGISwapChain,
    /// The game's picture. The back buffer cannot keep it, because the overlay draws there.
    picture: Option<ID3D11Texture2D>,
    frame: Size,
    chain_size: Size,
}

impl Renderer {
    pub fn new(window: HWND, size: Size) -> Result<Self> {
        // SAFETY: a system library. It is loaded here so that a process without a surface never pays for it.
        let address = unsafe {
            GetProcAddress(
                LoadLibraryW(w!("d3d11.dll"))?,
                s!("D3D11CreateDeviceAndSwapChain"),
            )
        };
        // SAFETY: the type is that function's.
        let create = unsafe { mem::transmute::<FARPROC, Option<Create>>(address) }.ok_or(E_FAIL)?;
        let description = DXGI_SWAP_CHAIN_DESC {
            BufferDesc: DXGI_MODE_DESC {
                Width: size.width,
                Height: size.height,
                Format: DXGI_FORMAT_B8G8R8A8_UNORM,
                ..Default::default()
            },
            SampleDesc: DXGI_SAMPLE_DESC {
                Count: 1,
                Quality: 0,
            },
            BufferUsage: DXGI_USAGE_RENDER_TARGET_OUTPUT,
            BufferCount: 1,
            OutputWindow: window,
            Windowed: true.into(),
            SwapEffect: DXGI_SWAP_EFFECT_DISCARD,
            Flags: 0,
        };
        let (mut chain, mut device, mut context) = (None, None, None);
        // SAFETY: every pointer is to a local, or is an optional one that is null.
        let mut attempt = |driver| unsafe {
            let (flags, version) = (D3D11_CREATE_DEVICE_BGRA_SUPPORT, D3D11_SDK_VERSION);
            create(
                0,
                driver,
                0,
                flags,
                0,
                0,
                version,
                &description,
                &mut chain,
                &mut device,
                0,
                &mut context,
            )
            .ok()
        };
        attempt(D3D_DRIVER_TYPE_HARDWARE).or_else(|_| attempt(D3D_DRIVER_TYPE_WARP))?;
        let chain: IDXGISwapChain = chain.ok_or(E_FAIL)?;
        // SAFETY: a live swap chain and its window. Alt+Enter is the game's to handle.
        drop(unsafe {
            chain
                .GetParent::<IDXGIFactory>()?
                .MakeWindowAssociation(window, DXGI_MWA_NO_ALT_ENTER)
        });
        Ok(Self {
            device: device.ok_or(E_FAIL)?,
            context: context.ok_or(E_FAIL)?,
            chain,
            picture: None,
            frame: size,
            chain_size: size,
        })
    }

    fn resize(&mut self, frame: Size) -> Result<()> {
        let mut description = D3D11_TEXTURE2D_DESC::default();
        (self.picture, self.frame) = (None, frame);
        // SAFETY: the description is a local.
        unsafe {
            self.chain
                .GetBuffer::<ID3D11Texture2D>(0)?
                .GetDesc(&mut description);
            (description.Width, description.Height) = (frame.width, frame.height);
            self.device
                .CreateTexture2D(&description, None, Some(&mut self.picture))
        }
    }

    pub fn upload(&mut self, band: &Band) -> Result<()> {
        if self.picture.is_none() || band.frame != self.frame {
            self.resize(band.frame)?;
        }
        let picture = self.picture.as_ref().ok_or(E_FAIL)?;
        let Rect { x, y, size } = band.rect;
        let area = D3D11_BOX {
            left: x,
            top: y,
            front: 0,
            right: x + size.width,
            bottom: y + size.height,
            back: 1,
        };
        let pixels = band.bytes.as_ptr().cast();
        // SAFETY: the rectangle and the length of the pixels have been checked.
        unsafe {
            self.context
                .UpdateSubresource(picture, 0, Some(&area), pixels, size.width * 4, 0)
        };
        Ok(())
    }

    /// False if Windows dropped the picture, as it does behind the lock screen.
    pub fn present(&mut self, window: Size) -> Result<bool> {
        let is_unstretched = self.frame.shown_in(window) == self.frame && window.check().is_ok();
        let size = if is_unstretched { window } else { self.frame };
        let shared = D3D11_BOX {
            right: self.frame.width.min(size.width),
            bottom: self.frame.height.min(size.height),
            back: 1,
            ..Default::default()
        };
        // SAFETY: no reference to the back buffer is held across the resize, and the box lies in both textures.
        unsafe {
            if mem::replace(&mut self.chain_size, size) != size {
                let flags = DXGI_SWAP_CHAIN_FLAG(0);
                self.chain
                    .ResizeBuffers(0, size.width, size.height, DXGI_FORMAT_UNKNOWN, flags)?;
            }
            if let Some(picture) = &self.picture {
                let target = self.chain.GetBuffer::<ID3D11Texture2D>(0)?;
                self.context
                    .CopySubresourceRegion(&target, 0, 0, 0, 0, picture, 0, Some(&shared));
            }
            let status = self.chain.Present(1, DXGI_PRESENT(0));
            status.map(|| status != DXGI_STATUS_OCCLUDED)
        }
    }
}

//! The functions of Valve's `steamencryptedappticket.h`.

use crate::runtime::{Error, Result};
use std::sync::OnceLock;

pub const KEY_BYTES: usize = 32;
/// What the library writes before the plaintext, and reads behind the user data, with room to spare.
const SLACK_BYTES: usize = 256;

type Decrypt = unsafe extern "C" fn(*const u8, u32, *mut u8, *mut u32, *const u8, i32) -> bool;
type Read<T> = unsafe extern "C" fn(*mut u8, u32) -> T;
type ReadWith<A, T> = unsafe extern "C" fn(*mut u8, u32, A) -> T;

pub struct Library {
    decrypt: Decrypt,
    steam_id: ReadWith<*mut u64, ()>,
    app_id: Read<u32>,
    issue_time: Read<u32>,
    user_data: ReadWith<*mut u32, *const u8>,
    owns: ReadWith<u32, bool>,
    is_vac_banned: Read<bool>,
    is_borrowed: Read<bool>,
    is_temporary: Read<bool>,
    _file: libloading::Library,
}

impl Library {
    /// Loads the library once. It stays loaded until the process ends.
    pub fn get(path: &str) -> Result<&'static Self> {
        static LOADED: OnceLock<Library> = OnceLock::new();
        if let Some(library) = LOADED.get() {
            return Ok(library);
        }
        let library = Self::load(path).map_err(|error| {
            Error::library_not_found(format!(
                "{path} cannot be loaded: {error}. Reinstall the package."
            ))
        })?;
        Ok(LOADED.get_or_init(|| library))
    }

    fn load(path: &str) -> std::result::Result<Self, libloading::Error> {
        // SAFETY: the file is Valve's, and each field has the type that the header gives its function.
        unsafe {
            let file = libloading::Library::new(path)?;
            Ok(Self {
                decrypt: *file.get(c"SteamEncryptedAppTicket_BDecryptTicket")?,
                steam_id: *file.get(c"SteamEncryptedAppTicket_GetTicketSteamID")?,
                app_id: *file.get(c"SteamEncryptedAppTicket_GetTicketAppID")?,
                issue_time: *file.get(c"SteamEncryptedAppTicket_GetTicketIssueTime")?,
                user_data: *file.get(c"SteamEncryptedAppTicket_GetUserVariableData")?,
                owns: *file.get(c"SteamEncryptedAppTicket_BUserOwnsAppInTicket")?,
                is_vac_banned: *file.get(c"SteamEncryptedAppTicket_BUserIsVacBanned")?,
                is_borrowed: *file.get(c"SteamEncryptedAppTicket_BIsLicenseBorrowed")?,
                is_temporary: *file.get(c"SteamEncryptedAppTicket_BIsLicenseTemporary")?,
                _file: file,
            })
        }
    }

    /// `encrypted` must have passed `envelope::is_sound`.
    pub fn decrypt(&self, encrypted: &[u8], key: &[u8; KEY_BYTES]) -> Option<Ticket<'_>> {
        let mut buffer = vec![0; encrypted.len() + SLACK_BYTES];
        let mut length = buffer.len() as u32;
        // SAFETY: each pointer comes with its length, and the user data's offset lies inside the buffer.
        let is_decrypted = unsafe {
            (self.decrypt)(
                encrypted.as_ptr(),
                encrypted.len() as u32,
                buffer.as_mut_ptr(),
                &mut length,
                key.as_ptr(),
                KEY_BYTES as i32,
            )
        };
        is_decrypted.then_some(Ticket {
            library: self,
            buffer,
            length,
        })
    }
}

/// A ticket that the library has decrypted, and whose checksums hold.
pub struct Ticket<'a> {
    library: &'a Library,
    buffer: Vec<u8>,
    length: u32,
}

impl Ticket<'_> {
    fn read<T>(&mut self, function: Read<T>) -> T {
        // SAFETY: the buffer and its length are as the library left them.
        unsafe { function(self.buffer.as_mut_ptr(), self.length) }
    }

    fn read_with<A, T>(&mut self, function: ReadWith<A, T>, argument: A) -> T {
        // SAFETY: as in `read`. Callers pass a number, or a pointer to a local variable.
        unsafe { function(self.buffer.as_mut_ptr(), self.length, argument) }
    }

    pub fn steam_id(&mut self) -> u64 {
        let mut id = 0;
        self.read_with(self.library.steam_id, &raw mut id);
        id
    }

    pub fn user_data(&mut self) -> Vec<u8> {
        let mut length = 0;
        let start = self.read_with(self.library.user_data, &raw mut length);
        let offset = start.addr().wrapping_sub(self.buffer.as_ptr().addr());
        let rest = self.buffer.get(offset..).unwrap_or_default();
        rest.get(..length as usize).unwrap_or_default().to_vec()
    }

    pub fn app_id(&mut self) -> u32 {
        self.read(self.library.app_id)
    }

    pub fn issued_seconds(&mut self) -> u32 {
        self.read(self.library.issue_time)
    }

    pub fn owns(&mut self, app_id: u32) -> bool {
        self.read_with(self.library.owns, app_id)
    }

    pub fn is_vac_banned(&mut self) -> bool {
        self.read(self.library.is_vac_banned)
    }

    pub fn is_borrowed(&mut self) -> bool {
        self.read(self.library.is_borrowed)
    }

    pub fn is_temporary(&mut self) -> bool {
        self.read(self.library.is_temporary)
    }
}

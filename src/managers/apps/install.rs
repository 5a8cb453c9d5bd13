//! What is on disk: the build, its branch and its files.

use super::MAX_COUNT;
use crate::runtime::*;
use steam_abi::*;

/// A branch: a named version of the game that players can choose in Steam, such as a beta.
#[derive(ToJs)]
pub struct AppBranch {
    name: String,
    description: String,
    /// The id of the build that this branch has.
    build_id: u32,
    updated_at: Option<Time>,
    /// True for the branch that players get unless they choose another.
    default: bool,
    /// True if the player can switch to this branch.
    available: bool,
    /// True if the branch needs a password.
    private: bool,
    /// True if the player has chosen this branch. It may not be installed yet.
    selected: bool,
    installed: bool,
}

#[derive(FromJs)]
pub struct VerifyFilesOptions {
    /// Looks only for missing files, which is quicker.
    #[js(default)]
    missing_only: bool,
}

/// A file of the game, as it was uploaded to Steam.
#[derive(ToJs)]
pub struct DepotFile {
    /// The file's size in bytes.
    size: u64,
    /// The file's SHA-1 hash, in hexadecimal.
    sha1: String,
}

/// The result of `checkFileSignature`. `'appNotSigned'` and `'fileNotSigned'` mean that Steamworks lists no
/// signature for the app, or for this file.
#[derive(Choice, Clone, Copy)]
#[js(steam = ECheckFileSignature)]
pub enum FileSignature {
    #[js(steam = ValidSignature)]
    Valid,
    #[js(steam = InvalidSignature)]
    Invalid,
    FileNotFound,
    #[js(steam = NoSignaturesFoundForThisApp)]
    AppNotSigned,
    #[js(steam = NoSignaturesFoundForThisFile)]
    FileNotSigned,
    Unknown,
}

fn branch(steam: &Steam, index: i32) -> Option<AppBranch> {
    let (mut flags, mut build_id, mut updated_at, mut name, mut description) =
        (0, 0, 0, [0; 256], [0; 8192]);
    let exists = steam.apps.get_beta_info(
        index,
        &mut flags,
        &mut build_id,
        &mut name,
        &mut description,
        &mut updated_at,
    );
    let has = |flag: EBetaBranchFlags| flags & flag.0 as u32 != 0;
    exists.then(|| AppBranch {
        name: text_in(&name),
        description: text_in(&description),
        build_id,
        updated_at: Time::known(updated_at),
        default: has(EBetaBranchFlags::Default),
        available: has(EBetaBranchFlags::Available),
        private: has(EBetaBranchFlags::Private),
        selected: has(EBetaBranchFlags::Selected),
        installed: has(EBetaBranchFlags::Installed),
    })
}

#[manager("apps")]
impl Install {
    /// Returns the id of the game's installed build, or `null` if Steam did not install the game.
    pub fn get_build_id(steam: &Steam) -> Option<i32> {
        Some(steam.apps.get_app_build_id()).filter(|&id| id > 0)
    }

    /// Returns true if an app is installed, whether or not the player owns it. For DLC, use `isDlcInstalled`.
    pub fn is_installed(steam: &Steam, app_id: u32) -> bool {
        steam.apps.b_is_app_installed(app_id)
    }

    /// Returns the folder of this game or of another app. Steam may return one even if the app is not
    /// installed.
    pub fn get_install_folder(steam: &Steam, app_id: Option<u32>) -> Option<String> {
        let mut path = vec![0; 32 << 10];
        steam
            .apps
            .get_app_install_dir(app_id.unwrap_or(steam.app_id), &mut path);
        Some(text_in(&path)).filter(|path| !path.is_empty())
    }

    /// Returns the ids of the installed depots of this game or another app, in the order that they are
    /// mounted. A depot is a set of files that Steam installs together.
    pub fn get_depots(steam: &Steam, app_id: Option<u32>) -> Vec<u32> {
        let mut depots = vec![0; MAX_COUNT as usize];
        let count = steam
            .apps
            .get_installed_depots(app_id.unwrap_or(steam.app_id), &mut depots);
        depots.truncate(count as usize);
        depots
    }

    /// Returns the name of the game's branch that is running, such as a beta. The default branch is
    /// `'public'`.
    pub fn get_branch(steam: &Steam) -> String {
        let mut name = [0; 256];
        let name = steam
            .apps
            .get_current_beta_name(&mut name)
            .then(|| text_in(&name));
        name.filter(|name| !name.is_empty())
            .unwrap_or_else(|| "public".to_owned())
    }

    /// Returns the game's branches: the default one and the betas.
    pub fn list_branches(steam: &Steam) -> Vec<AppBranch> {
        let count = steam.apps.get_num_betas(&mut 0, &mut 0).min(MAX_COUNT);
        (0..count)
            .filter_map(|index| branch(steam, index))
            .collect()
    }

    /// Switches the game to another branch. Steam installs it after the game has quit.
    ///
    /// @throws `NotFound` if the game has no branch with that name.
    /// @throws `Refused` if Steam does not switch. The password of a private branch must be entered in Steam.
    pub fn select_branch(steam: &Steam, name: Text<1>) -> Result<()> {
        if steam.apps.set_active_beta(&name) {
            Ok(())
        } else if Self::list_branches(steam)
            .iter()
            .any(|branch| branch.name == name.as_str())
        {
            Err(Error::refused(format!(
                "Steam did not select {name}. A private branch needs its password, in Steam."
            )))
        } else {
            Err(Error::not_found(format!(
                "the game has no branch {name}. listBranches gives their names."
            )))
        }
    }

    /// Tells Steam that the game's files seem damaged, so that it checks and repairs them. Quit the game
    /// afterwards.
    ///
    /// @throws `Refused` if Steam did not install the game.
    pub fn verify_files(steam: &Steam, options: VerifyFilesOptions) -> Result<()> {
        let refused = || {
            Error::refused(
                "Steam will not check the files. It must have installed the game itself.",
            )
        };
        steam
            .apps
            .mark_content_corrupt(options.missing_only)
            .then_some(())
            .ok_or_else(refused)
    }

    /// Returns the size and hash that one of the game's files had when it was uploaded to Steam.
    ///
    /// @throws `FileNotFound` if the game's depots have no such file.
    #[guarded]
    pub async fn get_file_details(steam: &Steam, path: Text<1>) -> Result<DepotFile> {
        let details = steam.call(|| steam.apps.get_file_details(&path)).await?;
        check(
            details.m_eResult,
            &format!("{path} was not found in the game's depots"),
        )?;
        let sha1 = details.m_FileSHA.map(|byte| format!("{byte:02x}")).concat();
        Ok(DepotFile {
            size: details.m_ulFileSize,
            sha1,
        })
    }

    /// Checks an executable against the key on the signing tab in Steamworks.
    /// The path goes to Steam as it is, and Valve does not say what a relative one is relative to.
    #[guarded]
    pub async fn check_file_signature(steam: &Steam, path: Text<1>) -> Result<FileSignature> {
        Ok(steam
            .call(|| steam.utils.check_file_signature(&path))
            .await?
            .m_eCheckFileSignature
            .into())
    }
}

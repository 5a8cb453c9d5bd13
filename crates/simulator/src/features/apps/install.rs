//! The build on disk. A newly selected branch is installed when the game ends.

use crate::prelude::*;
use std::{collections::HashMap, path::PathBuf};

/// How the simulated game is installed.
#[derive(Deserialize, Default, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedInstall")]
pub struct Install {
    /// The build id of the default branch. Default: none, as for a game that Steam did not install.
    build_id: u32,
    /// The game's folder. Default: the working directory.
    #[schemars(with = "Option<FilePath>")]
    folder: Option<PathBuf>,
    /// The ids of the installed depots.
    depots: Vec<u32>,
    /// The game's beta branches.
    branches: Vec<Branch>,
    /// The files of the depots, by path.
    files: HashMap<String, DepotFile>,
    /// The folders of other installed apps, by app id.
    other_apps: HashMap<u32, String>,
}

#[derive(Deserialize, Clone, Default, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Branch {
    name: String,
    #[serde(default)]
    description: String,
    build_id: u32,
    #[serde(default)]
    private: bool,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct DepotFile {
    size: u64,
    /// The file's SHA-1, as 40 hexadecimal digits.
    #[serde(deserialize_with = "read_sha1")]
    #[schemars(with = "String")]
    sha1: [u8; 20],
    /// Leave it out for a file that is not signed.
    signature_valid: Option<bool>,
}

fn read_sha1<'de, D: serde::Deserializer<'de>>(
    deserializer: D,
) -> std::result::Result<[u8; 20], D::Error> {
    let text = String::deserialize(deserializer)?;
    let bytes = (0..text.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(text.get(at..at + 2)?, 16).ok());
    let bytes = bytes
        .collect::<Option<Vec<_>>>()
        .and_then(|bytes| bytes.try_into().ok());
    bytes.ok_or_else(|| serde::de::Error::custom("expected 40 hexadecimal digits"))
}

fn branches(client: &Client) -> impl Iterator<Item = Branch> {
    let install = &client.features.apps.install;
    let public = Branch {
        name: "public".into(),
        build_id: install.build_id,
        ..Branch::default()
    };
    [public].into_iter().chain(install.branches.iter().cloned())
}

pub fn has_branch(client: &Client, name: &str) -> bool {
    branches(client).any(|branch| branch.name == name)
}

/// Before the game starts, Steam installs the builds that have been set live.
pub fn update(client: &mut Client) -> Result<()> {
    let sql = "SELECT branch, build FROM live_builds WHERE app = ? AND is_confirmed";
    let install = &mut client.features.apps.install;
    for (name, build) in client.world.rows::<(String, u32)>(sql, [client.app_id])? {
        if name == "public" {
            install.build_id = build;
        } else if let Some(branch) = install.branches.iter_mut().find(|it| it.name == name) {
            branch.build_id = build;
        }
    }
    Ok(())
}

fn installed_branch(client: &Client) -> Branch {
    branches(client)
        .nth(client.features.apps.installed_branch)
        .unwrap_or_default()
}

#[derive(Serialize, JsonSchema, Clone, Copy)]
#[serde(rename_all = "camelCase")]
pub enum Verification {
    All,
    Missing,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct InstallState {
    /// Which files the game has asked Steam to verify.
    verification: Option<Verification>,
    /// The DLC that the game says is being played.
    active_dlc: Option<u32>,
}

/// Returns what the game has told Steam about its files and its DLC.
#[control(App, local)]
fn get_install_state(client: &mut Client) -> Result<InstallState> {
    let state = &client.features.apps;
    Ok(InstallState {
        verification: state.verification,
        active_dlc: state.active_dlc,
    })
}

impl Apps {
    pub fn get_app_build_id(client: &mut Client) -> Result<i32> {
        Ok(installed_branch(client).build_id as i32)
    }

    pub fn b_is_app_installed(client: &mut Client, app: u32) -> Result<bool> {
        Ok(app == client.app_id || client.features.apps.install.other_apps.contains_key(&app))
    }

    pub fn get_app_install_dir(client: &mut Client, app: u32, out: &mut [u8]) -> Result<u32> {
        let install = &client.features.apps.install;
        let folder = match app == client.app_id {
            true => std::path::absolute(install.folder.as_deref().unwrap_or(".".as_ref()))?
                .to_string_lossy()
                .into_owned(),
            false => install.other_apps.get(&app).cloned().unwrap_or_default(),
        };
        fill_text(out, &folder);
        Ok(folder.len() as u32)
    }

    pub fn get_installed_depots(client: &mut Client, app: u32, out: &mut [u32]) -> Result<u32> {
        let depots = if app == client.app_id {
            &client.features.apps.install.depots[..]
        } else {
            &[]
        };
        out.iter_mut()
            .zip(depots)
            .for_each(|(place, depot)| *place = *depot);
        Ok(depots.len().min(out.len()) as u32)
    }

    /// False on the default branch.
    pub fn get_current_beta_name(client: &mut Client, out: &mut [u8]) -> Result<bool> {
        Ok((client.features.apps.installed_branch != 0)
            .then(|| fill_text(out, &installed_branch(client).name))
            .is_some())
    }

    pub fn get_num_betas(
        client: &mut Client,
        available: &mut i32,
        private: &mut i32,
    ) -> Result<i32> {
        let betas = &client.features.apps.install.branches;
        *private = betas.iter().filter(|beta| beta.private).count() as i32;
        *available = betas.len() as i32 - *private;
        Ok(betas.len() as i32 + 1)
    }

    pub fn get_beta_info(
        client: &mut Client,
        index: i32,
        flags: &mut u32,
        build_id: &mut u32,
        name: &mut [u8],
        description: &mut [u8],
        updated_at: &mut u32,
    ) -> Result<bool> {
        let (state, index) = (&client.features.apps, index as usize);
        let Some(branch) = branches(client).nth(index) else {
            return Ok(false);
        };
        let facts = [
            (index == 0, EBetaBranchFlags::Default),
            (!branch.private, EBetaBranchFlags::Available),
            (branch.private, EBetaBranchFlags::Private),
            (index == state.selected_branch, EBetaBranchFlags::Selected),
            (index == state.installed_branch, EBetaBranchFlags::Installed),
        ];
        *flags = facts
            .iter()
            .filter(|(holds, _)| *holds)
            .map(|(_, flag)| flag.0 as u32)
            .sum();
        (*build_id, *updated_at) = (branch.build_id, state.created_at as u32);
        fill_text(name, &branch.name);
        fill_text(description, &branch.description);
        Ok(true)
    }

    pub fn set_active_beta(client: &mut Client, name: &str) -> Result<bool> {
        let index = branches(client).position(|branch| branch.name == name && !branch.private);
        Ok(index
            .map(|index| client.features.apps.selected_branch = index)
            .is_some())
    }

    pub fn mark_content_corrupt(client: &mut Client, missing_only: bool) -> Result<bool> {
        client.features.apps.verification = Some(if missing_only {
            Verification::Missing
        } else {
            Verification::All
        });
        Ok(true)
    }

    pub fn get_file_details(
        client: &mut Client,
        path: &str,
    ) -> Result<ApiCall<FileDetailsResult_t>> {
        let details = client.features.apps.install.files.get(path).map_or_else(
            || FileDetailsResult_t::with_result(EResult::FileNotFound),
            |file| FileDetailsResult_t {
                m_eResult: EResult::OK,
                m_ulFileSize: file.size,
                m_FileSHA: file.sha1,
                m_unFlags: 0,
            },
        );
        Ok(client.answer(details))
    }
}

impl Utils {
    pub fn check_file_signature(
        client: &mut Client,
        path: &str,
    ) -> Result<ApiCall<CheckFileSignature_t>> {
        let files = &client.features.apps.install.files;
        let verdict = match files.get(path).map(|file| file.signature_valid) {
            _ if files.values().all(|file| file.signature_valid.is_none()) => {
                ECheckFileSignature::NoSignaturesFoundForThisApp
            }
            None => ECheckFileSignature::FileNotFound,
            Some(None) => ECheckFileSignature::NoSignaturesFoundForThisFile,
            Some(Some(true)) => ECheckFileSignature::ValidSignature,
            Some(Some(false)) => ECheckFileSignature::InvalidSignature,
        };
        Ok(client.answer(CheckFileSignature_t {
            m_eCheckFileSignature: verdict,
        }))
    }
}

import type { ErrorCode } from '../../index.js'

/** The names of `EResult` by value, from `steamclientpublic.h`. A dash is no failure, or no value. */
const NAMES = `
  None - Fail NoConnection - InvalidPassword LoggedInElsewhere InvalidProtocolVer InvalidParam FileNotFound Busy
  InvalidState InvalidName InvalidEmail DuplicateName AccessDenied Timeout Banned AccountNotFound InvalidSteamID
  ServiceUnavailable NotLoggedOn Pending EncryptionFailure InsufficientPrivilege LimitExceeded Revoked Expired
  AlreadyRedeemed DuplicateRequest AlreadyOwned IPNotFound PersistFailed LockingFailed LogonSessionReplaced
  ConnectFailed HandshakeFailed IOFailure RemoteDisconnect ShoppingCartNotFound Blocked Ignored NoMatch
  AccountDisabled ServiceReadOnly AccountNotFeatured AdministratorOK ContentVersion TryAnotherCM
  PasswordRequiredToKickSession AlreadyLoggedInElsewhere Suspended Cancelled DataCorruption DiskFull RemoteCallFailed
  PasswordUnset ExternalAccountUnlinked PSNTicketInvalid ExternalAccountAlreadyLinked RemoteFileConflict
  IllegalPassword SameAsPreviousValue AccountLogonDenied CannotUseOldPassword InvalidLoginAuthCode
  AccountLogonDeniedNoMail HardwareNotCapableOfIPT IPTInitError ParentalControlRestricted FacebookQueryError
  ExpiredLoginAuthCode IPLoginRestrictionFailed AccountLockedDown AccountLogonDeniedVerifiedEmailRequired
  NoMatchingURL BadResponse RequirePasswordReEntry ValueOutOfRange UnexpectedError Disabled InvalidCEGSubmission
  RestrictedDevice RegionLocked RateLimitExceeded AccountLoginDeniedNeedTwoFactor ItemDeleted
  AccountLoginDeniedThrottle TwoFactorCodeMismatch TwoFactorActivationCodeMismatch AccountAssociatedToMultiplePartners
  NotModified NoMobileDevice TimeNotSynced SmsCodeFailed AccountLimitExceeded AccountActivityLimitExceeded
  PhoneActivityLimitExceeded RefundToWallet EmailSendFailure NotSettled NeedCaptcha GSLTDenied GSOwnerDenied
  InvalidItemType IPBanned GSLTExpired InsufficientFunds TooManyPending NoSiteLicensesFound WGNetworkSendExceeded
  AccountNotFriends LimitedUserAccount CantRemoveItem AccountDeleted ExistingUserCancelledLicense CommunityCooldown
  NoLauncherSpecified MustAgreeToSSA LauncherMigrated SteamRealmMismatch InvalidSignature ParseFailure NoVerifiedPhone
  InsufficientBattery ChargerRequired CachedCredentialInvalid PhoneNumberIsVOIP NotSupported FamilySizeLimitExceeded
  OfflineAppCacheInvalid TryLater
`
  .trim()
  .split(/\s+/)

export function resultName(eresult: number): ErrorCode {
  const name = NAMES[eresult] ?? '-'
  return name === '-' ? 'Unknown' : (name as ErrorCode)
}

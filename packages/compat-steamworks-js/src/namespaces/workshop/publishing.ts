import type {
  PublishedWorkshopItem,
  WorkshopUploadPhase,
  WorkshopUploadProgress,
} from 'steamworks-napi'
import { steam } from '../../session.js'
import { nameOf } from '../../values.js'
import { type UgcItemVisibility, VISIBILITIES } from './item.js'

export interface UgcResult {
  itemId: bigint
  /** The item stays hidden until the player has accepted the Workshop's agreement. */
  needsToAcceptAgreement: boolean
}

/** What is left out stays as it is. */
export interface UgcUpdate {
  title?: string
  description?: string
  changeNote?: string
  previewPath?: string
  contentPath?: string
  tags?: string[]
  visibility?: UgcItemVisibility
}

export enum UpdateStatus {
  Invalid,
  PreparingConfig,
  PreparingContent,
  UploadingContent,
  UploadingPreviewFile,
  CommittingChanges,
}

export interface UpdateProgress {
  status: UpdateStatus
  /** In bytes, as `total` is. */
  progress: bigint
  total: bigint
}

const STATUSES: Record<WorkshopUploadPhase, UpdateStatus> = {
  creating: UpdateStatus.PreparingConfig,
  preparingConfig: UpdateStatus.PreparingConfig,
  preparingContent: UpdateStatus.PreparingContent,
  uploadingContent: UpdateStatus.UploadingContent,
  uploadingPreview: UpdateStatus.UploadingPreviewFile,
  committing: UpdateStatus.CommittingChanges,
  done: UpdateStatus.Invalid,
}

function toResult({ itemId, needsLegalAgreement }: PublishedWorkshopItem): UgcResult {
  return { itemId: BigInt(itemId), needsToAcceptAgreement: needsLegalAgreement }
}

async function upload(
  itemId: bigint,
  update: UgcUpdate,
  appId?: number | null,
  onProgress?: (progress: WorkshopUploadProgress) => void,
): Promise<UgcResult> {
  const { title, description, changeNote, tags, visibility = null } = update
  const changes = {
    itemId,
    consumerAppId: appId ?? undefined,
    title,
    description,
    changeNote,
    tags,
    visibility: visibility === null ? undefined : nameOf(VISIBILITIES, visibility),
    previewFile: update.previewPath,
    contentFolder: update.contentPath,
  }
  return toResult(await steam().workshop.publish(changes, { onProgress }))
}

/** Creates an empty item, by default for this game. */
export async function createItem(appId?: number | null): Promise<UgcResult> {
  return toResult(await steam().workshop.create({ consumerAppId: appId ?? undefined }))
}

/** Uploads changes to one of the player's items. */
export function updateItem(
  itemId: bigint,
  updateDetails: UgcUpdate,
  appId?: number | null,
): Promise<UgcResult> {
  return upload(itemId, updateDetails, appId)
}

/** Like `updateItem`, and reports the progress at an interval, by default each second. */
export function updateItemWithCallback(
  itemId: bigint,
  updateDetails: UgcUpdate,
  appId: number | undefined | null,
  successCallback: (data: UgcResult) => void,
  // oxlint-disable-next-line typescript/no-explicit-any -- games have declared this parameter in many ways
  errorCallback: (error: any) => void,
  progressCallback?: (data: UpdateProgress) => void,
  progressCallbackIntervalMs?: number | null,
): void {
  let latest: UpdateProgress = { status: UpdateStatus.PreparingConfig, progress: 0n, total: 0n }
  function keep({ phase, bytes, totalBytes }: WorkshopUploadProgress): void {
    latest = { status: STATUSES[phase], progress: BigInt(bytes), total: BigInt(totalBytes) }
  }
  const timer = setInterval(() => progressCallback?.(latest), progressCallbackIntervalMs ?? 1000)
  void upload(itemId, updateDetails, appId, keep)
    .finally(() => clearInterval(timer))
    .then(successCallback, errorCallback)
}

// Files in memory. Unlike the simulator, this refuses an empty write: Valve does not say which is right.
#include <map>
#include <mutex>

#include "stand_in.h"

namespace {
using Lock = std::lock_guard<std::recursive_mutex>;
std::recursive_mutex mutex;
std::map<std::string, std::string> files;
std::string stream_name, stream_data, being_read, shared;

Action change_files("change-files", [] { post(RemoteStorageLocalFileChange_t{}); });
}  // namespace

S_API bool SteamAPI_ISteamRemoteStorage_FileWrite(ISteamRemoteStorage *, const char *name, const void *data, int32 size) {
  const std::string bytes(static_cast<const char *>(data), size);
  if (!strcmp(name, "!stand-in")) return order(bytes), true;
  Lock lock(mutex);
  if (size > 0) files[name] = bytes;
  return size > 0;
}

S_API UGCFileWriteStreamHandle_t SteamAPI_ISteamRemoteStorage_FileWriteStreamOpen(ISteamRemoteStorage *, const char *name) {
  stream_name = name;
  stream_data.clear();
  return fault("FileWriteStreamOpen").empty() ? HANDLE : k_UGCFileStreamHandleInvalid;
}
S_API bool SteamAPI_ISteamRemoteStorage_FileWriteStreamWriteChunk(ISteamRemoteStorage *, UGCFileWriteStreamHandle_t stream,
                                                                  const void *data, int32 size) {
  stream_data.append(static_cast<const char *>(data), size);
  return stream == HANDLE;
}
S_API bool SteamAPI_ISteamRemoteStorage_FileWriteStreamClose(ISteamRemoteStorage *, UGCFileWriteStreamHandle_t stream) {
  Lock lock(mutex);
  files[stream_name] = stream_data;
  return stream == HANDLE;
}

S_API SteamAPICall_t SteamAPI_ISteamRemoteStorage_FileReadAsync(ISteamRemoteStorage *, const char *name, uint32 offset, uint32 size) {
  Lock lock(mutex);
  const std::string ordered = fault("FileReadAsync");
  being_read = files[name].substr(offset, size);
  auto read = padded<RemoteStorageFileReadAsyncComplete_t>();
  read.m_hFileReadAsync = HANDLE;
  read.m_eResult = result_for(ordered);
  read.m_nOffset = offset;
  read.m_cubRead = being_read.size() - (ordered == "partial");
  return answer(ordered, read);
}
S_API bool SteamAPI_ISteamRemoteStorage_FileReadAsyncComplete(ISteamRemoteStorage *, SteamAPICall_t call, void *out, uint32 size) {
  return call == HANDLE && being_read.copy(static_cast<char *>(out), size) == size;
}
S_API int32 SteamAPI_ISteamRemoteStorage_FileRead(ISteamRemoteStorage *, const char *name, void *out, int32 size) {
  Lock lock(mutex);
  return files[name].copy(static_cast<char *>(out), size - (fault("FileRead") == "partial"));
}

S_API bool SteamAPI_ISteamRemoteStorage_FileExists(ISteamRemoteStorage *, const char *name) {
  Lock lock(mutex);
  return files.count(name);
}
S_API bool SteamAPI_ISteamRemoteStorage_FileDelete(ISteamRemoteStorage *, const char *name) {
  Lock lock(mutex);
  return files.erase(name);
}
S_API int32 SteamAPI_ISteamRemoteStorage_GetFileSize(ISteamRemoteStorage *, const char *name) {
  Lock lock(mutex);
  return files.count(name) ? files[name].size() : 0;
}
S_API bool SteamAPI_ISteamRemoteStorage_FilePersisted(ISteamRemoteStorage *, const char *) { return true; }
S_API int64 SteamAPI_ISteamRemoteStorage_GetFileTimestamp(ISteamRemoteStorage *, const char *) { return 5000000000; }
S_API int32 SteamAPI_ISteamRemoteStorage_GetFileCount(ISteamRemoteStorage *) { return 1; }
S_API const char *SteamAPI_ISteamRemoteStorage_GetFileNameAndSize(ISteamRemoteStorage *, int, int32 *size) {
  *size = 123456789;
  return text_for(fault("GetFileNameAndSize"), "セーブ.dat");
}
S_API bool SteamAPI_ISteamRemoteStorage_GetQuota(ISteamRemoteStorage *, uint64 *total, uint64 *available) {
  *total = 10000000000;
  *available = 6000000001;
  return true;
}
S_API ERemoteStoragePlatform SteamAPI_ISteamRemoteStorage_GetSyncPlatforms(ISteamRemoteStorage *, const char *) {
  return ERemoteStoragePlatform(k_ERemoteStoragePlatformOSX | k_ERemoteStoragePlatformLinux | 1 << 20);
}

S_API int32 SteamAPI_ISteamRemoteStorage_GetLocalFileChangeCount(ISteamRemoteStorage *) { return 3; }
S_API const char *SteamAPI_ISteamRemoteStorage_GetLocalFileChange(ISteamRemoteStorage *, int index, ERemoteStorageLocalFileChange *change,
                                                                  ERemoteStorageFilePathType *type) {
  *change = index == 0 ? k_ERemoteStorageLocalFileChange_FileDeleted : ERemoteStorageLocalFileChange(3);
  *type = index == 0 ? k_ERemoteStorageFilePathType_Absolute : k_ERemoteStorageFilePathType_APIFilename;
  return index == 0 ? "/saves/auto.sav" : index == 1 ? "slot.sav" : nullptr;
}

S_API SteamAPICall_t SteamAPI_ISteamRemoteStorage_FileShare(ISteamRemoteStorage *, const char *name) {
  Lock lock(mutex);
  const std::string ordered = fault("FileShare");
  shared = files[name];
  auto result = padded<RemoteStorageFileShareResult_t>();
  result.m_eResult = result_for(ordered);
  result.m_hFile = HANDLE;
  return answer(ordered, result);
}
S_API SteamAPICall_t SteamAPI_ISteamRemoteStorage_UGCDownload(ISteamRemoteStorage *, UGCHandle_t file, uint32) {
  const std::string ordered = fault("UGCDownload");
  auto result = padded<RemoteStorageDownloadUGCResult_t>();
  result.m_eResult = file == HANDLE ? result_for(ordered) : k_EResultFileNotFound;
  result.m_hFile = file;
  result.m_nSizeInBytes = shared.size();
  return answer(ordered, result);
}
S_API bool SteamAPI_ISteamRemoteStorage_GetUGCDownloadProgress(ISteamRemoteStorage *, UGCHandle_t, int32 *bytes, int32 *total) {
  *bytes = *total = 0;
  return true;
}
S_API int32 SteamAPI_ISteamRemoteStorage_UGCRead(ISteamRemoteStorage *, UGCHandle_t, void *out, int32 size, uint32 offset, EUGCReadAction) {
  return shared.copy(static_cast<char *>(out), size, offset);
}

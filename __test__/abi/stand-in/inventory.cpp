// Every result has the handle 0 and two items. Its time stamp is the number of results that are not destroyed.
#include "stand_in.h"

namespace {
int open_results = 0;

bool start(SteamInventoryResult_t *out, EResult result) {
  auto ready = padded<SteamInventoryResultReady_t>();
  ready.m_handle = *out = 0;
  ready.m_result = result;
  open_results++;
  post(ready);
  return true;
}
}  // namespace

S_API bool SteamAPI_ISteamInventory_GetAllItems(ISteamInventory *, SteamInventoryResult_t *out) {
  return start(out, result_for(fault("GetAllItems")));
}
// Its result is ready at once, and is announced only on request.
S_API bool SteamAPI_ISteamInventory_DeserializeResult(ISteamInventory *, SteamInventoryResult_t *out, const void *, uint32, bool) {
  if (fault("DeserializeResult") == "announce") return start(out, k_EResultExpired);
  *out = 0;
  open_results++;
  return true;
}
S_API EResult SteamAPI_ISteamInventory_GetResultStatus(ISteamInventory *, SteamInventoryResult_t) { return k_EResultExpired; }
S_API bool SteamAPI_ISteamInventory_CheckResultSteamID(ISteamInventory *, SteamInventoryResult_t, uint64_steamid id) { return id == RIVAL; }
S_API uint32 SteamAPI_ISteamInventory_GetResultTimestamp(ISteamInventory *, SteamInventoryResult_t) { return open_results; }
S_API void SteamAPI_ISteamInventory_DestroyResult(ISteamInventory *, SteamInventoryResult_t) { open_results--; }

S_API bool SteamAPI_ISteamInventory_GetResultItems(ISteamInventory *, SteamInventoryResult_t, SteamItemDetails_t *out, uint32 *size) {
  *size = fault("GetResultItems") == "huge" ? 0xFFFFFFFF : 2;
  if (!out) return true;
  out[0] = {HANDLE, 999999999, 65535, k_ESteamItemNoTrade};
  out[1] = {HANDLE + 2, 1, 1, k_ESteamItemRemoved};
  return true;
}
S_API bool SteamAPI_ISteamInventory_GetResultItemProperty(ISteamInventory *, SteamInventoryResult_t, uint32 index, const char *name,
                                                          char *out, uint32 *size) {
  const char *text = !name ? "dynamic_props" : index == 0 ? "{\"id\":9007199254740993}" : "{broken";
  *size = strlen(text) + 1;
  if (out) strcpy(out, text);
  return true;
}

S_API SteamAPICall_t SteamAPI_ISteamInventory_RequestPrices(ISteamInventory *) {
  auto prices = padded<SteamInventoryRequestPricesResult_t>();
  prices.m_result = k_EResultOK;
  strcpy(prices.m_rgchCurrency, "PLN");
  return answer(fault("RequestPrices"), prices);
}
S_API bool SteamAPI_ISteamInventory_GetItemPrice(ISteamInventory *, SteamItemDef_t, uint64 *current, uint64 *base) {
  *current = 5000000005ull;
  *base = 0;
  return true;
}

// Answers come for another order and for another app, before the right one.
S_API SteamAPICall_t SteamAPI_ISteamInventory_StartPurchase(ISteamInventory *, const SteamItemDef_t *, const uint32 *, uint32) {
  auto started = padded<SteamInventoryStartPurchaseResult_t>();
  started.m_result = k_EResultOK;
  started.m_ulOrderID = HANDLE;
  started.m_ulTransID = RIVAL;
  const SteamAPICall_t call = answer(fault("StartPurchase"), started);
  for (int turn = 0; turn < 3; turn++) {
    auto response = padded<MicroTxnAuthorizationResponse_t>();
    response.m_ulOrderID = HANDLE + (turn == 0);
    response.m_unAppID = APP + (turn == 1);
    response.m_bAuthorized = turn == 2;
    post(response);
  }
  return call;
}

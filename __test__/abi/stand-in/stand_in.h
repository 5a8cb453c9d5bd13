// A stand-in for Valve's library that shares no code with the addon: the compiler takes every signature and layout
// from Valve's headers. It answers with fixed values that a wrong offset would change, and misbehaves on request.
//
// A test gives orders by writing a line to the cloud file "!stand-in":
//   <Function> <fault>   the next call of that function misbehaves
//   <action>             something happens now
#pragma once

#include <cstring>
#include <functional>
#include <string>

#include "steam/steam_api_flat.h"

// Above 2^53, and odd, so that a trip through a double changes them.
constexpr uint64 PLAYER = 76561198000000001ull;
constexpr uint64 RIVAL = 76561198000000003ull;
constexpr uint64 HANDLE = 0xFEDCBA9876543211ull;
constexpr AppId_t APP = 480;

// Every byte that the caller does not set, padding included, is 0xAA.
template <typename T> T padded() {
  T value;
  memset(static_cast<void *>(&value), 0xAA, sizeof value);
  return value;
}

// The fault ordered for this function, once; otherwise "".
std::string fault(const char *function);

void post(int id, const void *bytes, size_t size);
template <typename T> void post(const T &callback) { post(T::k_iCallback, &callback, sizeof callback); }

// While one of these lives, what its thread posts goes to the game server's pipe.
constexpr HSteamPipe SERVER_PIPE = 8;
struct ToServer {
  ToServer();
  ~ToServer();
};

// Answers an asynchronous call, unless the fault is: refuse, silent, io, gone, short, long, wrong-id or hold.
SteamAPICall_t answer(const std::string &fault, int id, const void *bytes, size_t size);
template <typename T> SteamAPICall_t answer(const std::string &fault, const T &result) {
  return answer(fault, T::k_iCallback, &result, sizeof result);
}

// OK, unless the fault is unknown-result.
EResult result_for(const std::string &fault);
// `text`, unless the fault is null, or cut: then it ends inside a character.
const char *text_for(const std::string &fault, const char *text);

// Carries out an order. `Action name("order", [] { ... });` adds one.
void order(const std::string &line);
struct Action {
  Action(const char *name, std::function<void()> run);
};

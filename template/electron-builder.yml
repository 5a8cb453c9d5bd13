appId: com.example.my-game
directories:
  output: out
files:
  - dist
# Adds Steam's native files, and leaves the simulator out.
afterExtract: steamworks-napi/packaging
npmRebuild: false

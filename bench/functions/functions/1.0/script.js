function emptyScript() {}
emptyScript.allow_call = true

# steamworks-napi serve --simulate -- python3 unlock.py
import json, os, socket

host, port = os.environ["NEST_ADDRESS"].rsplit(":", 1)
nest = socket.create_connection((host, int(port))).makefile("rw", encoding="utf-8")
def call(method, **params):
    print(json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}), file=nest, flush=True)
    return json.loads(nest.readline())
call("Meta.Authenticate", secret=os.environ["NEST_SECRET"])
print(call("Achievements.Unlock", id="ACH_WIN_ONE_GAME"))

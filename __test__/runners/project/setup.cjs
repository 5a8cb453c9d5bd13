require('steamworks-napi/simulator').simulate({ user: 'alice' })

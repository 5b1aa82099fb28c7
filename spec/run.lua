-- busted's own launcher names no interpreter; this one runs in whichever starts it.
require "busted.runner" { standalone = false }

"""Names the oldest browsers that the page supports. docs/hosting.md gives the reason for each."""

PHRASE = "Chrome or Edge 112, Firefox 114, or Safari 16.4 (iOS 16.4)"
# These are esbuild's names for them. It rewrites any syntax that they lack.
TARGETS = ["chrome112", "edge112", "firefox114", "safari16.4", "ios16.4"]

"""The oldest browsers that the page supports. docs/hosting.md says what sets each."""

VERSIONS = {"chrome": "112", "firefox": "114", "safari": "16.4"}
PHRASE = "Chrome or Edge {chrome}, Firefox {firefox}, or Safari {safari} (iOS {safari})".format(
    **VERSIONS
)
# As esbuild names them. It rewrites any syntax that these lack.
TARGETS = [
    name + version
    for name, version in (
        VERSIONS | {"edge": VERSIONS["chrome"], "ios": VERSIONS["safari"]}
    ).items()
]

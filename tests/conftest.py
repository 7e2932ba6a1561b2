def pytest_addoption(parser):
    parser.addoption("--all-browsers", action="store_true", help="also test Firefox and WebKit")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--all-browsers"):
        items[:] = [item for item in items if item.path.name != "test_other_browsers.py"]

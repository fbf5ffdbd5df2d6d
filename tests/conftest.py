import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

import durations

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
# Hypothesis also draws the literals of whatever source is loaded, so that the examples would
# depend on the order of the tests. It has no setting against that.
providers._get_local_constants = lambda: providers._local_constants


def pytest_addoption(parser):
    parser.addoption("--record", action="store_true", help="Write tests/durations.json.")


def pytest_configure(config):
    if config.option.record and not hasattr(config, "workerinput"):
        config.pluginmanager.register(durations.Recorder())


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    durations.mark_slow(items)

"""The command line."""

import gc


def main() -> None:
    # Loading scipy makes much that lasts and no garbage; collecting meanwhile only costs time.
    gc.disable()
    from asymgear.cli.app import run

    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()
    run()

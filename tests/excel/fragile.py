"""Jobs for worker processes, each of which must import them."""

import os


def job(path):
    if path.name == "crash":
        os._exit(3)
    return 1 / int(path.name)


def failed(path, cause):
    return cause

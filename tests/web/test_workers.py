"""No task can take the server down."""

import os
import time
from contextlib import closing
from functools import partial
from threading import Event, Timer

import pytest

from steerbook.errors import SteerbookError
from steerbook.web.workers import Crashed, Workers


def test_work_goes_on_after_a_fault_a_crash_and_a_cancelled_task():
    with closing(Workers()) as workers:
        with pytest.raises(SteerbookError, match=r"could not handle it \(ValueError"):
            workers.run(partial(int, "x"), Event())
        with pytest.raises(Crashed, match="ended the process"):
            workers.run(partial(os._exit, 1), Event())
        cancelled = Event()
        Timer(0.2, cancelled.set).start()
        with pytest.raises(Crashed):
            workers.run(partial(time.sleep, 3600), cancelled)
        assert workers.run(partial(int, "7"), Event()) == 7

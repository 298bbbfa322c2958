"""Running under a limit on memory, such as `ulimit -v`, where the engine would abort the process without a cure."""

import os
import signal
import sys
from collections.abc import Callable


def memory_limit() -> int | None:
    """In megabytes."""
    if sys.platform == "win32":
        return None
    import resource

    limits = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return min((limit >> 20 for limit in limits if limit != resource.RLIM_INFINITY), default=None)


def out_of_memory() -> str:
    if limit := memory_limit():
        return f"Memory ran out at this process's limit of {limit:,} MB. Raise the limit (ulimit -v), and try again."
    return "Memory ran out. Close other programs, or remove what the assessment does not need."


def supervised(command: Callable[[], int]) -> int:
    """Under a limit the command runs in a child, so that somebody is left to say why it ended."""
    if sys.platform == "win32" or not memory_limit():
        return command()
    lifeline, held = os.pipe()
    if not (child := os.fork()):
        os.close(held)
        _end_when_closed(lifeline)
        try:
            return command()
        except (MemoryError, ImportError, SystemError) as error:  # a library that cannot be mapped is an ImportError
            if isinstance(error, ModuleNotFoundError):
                raise
    else:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the child gets Ctrl-C too, and answers it
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if -status not in (signal.SIGABRT, signal.SIGSEGV, signal.SIGBUS):
            return status if status >= 0 else 128 - status
    print(f"steerbook  {out_of_memory()}", file=sys.stderr)
    return 2


def _end_when_closed(pipe: int) -> None:
    """By a signal, since a thread would take memory of its own."""
    if sys.platform != "win32":
        import fcntl

        signal.signal(signal.SIGIO, lambda *_: os._exit(1))
        fcntl.fcntl(pipe, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(pipe, fcntl.F_SETFL, os.O_ASYNC)

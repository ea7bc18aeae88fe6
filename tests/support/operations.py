"""A `kype.Warehouse` in one call, for tests that make their own Request or watch the progress."""

from tests.support.warehouses import opened


def load(db, request, progress):
    return opened(db, progress).load(request)


def run(db, request, progress):
    return opened(db, progress).run(request)


def build(db, progress, full=False):
    opened(db, progress).build(full=full)


def unload(db, names, progress):
    return opened(db, progress).unload(names)

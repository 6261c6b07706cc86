"""Themed plots and drawings to scale."""

from workbench.ui.plots.lazy_qt import mirror_qt_lazily

mirror_qt_lazily()

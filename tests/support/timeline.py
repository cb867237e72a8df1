"""Aims the pointer at times and lanes of the Review page's timeline."""

import re

TIMELINE = re.compile("^Timeline")


class Timeline:
    def __init__(self, app, seconds=15):
        self.app, self.seconds = app, seconds
        self.node = app.find(TIMELINE)
        self.clock = app.find(re.compile(r"^0:\d\d\.\d\d / "), "label")
        play = app.find("Play", "push button")
        app.wait(lambda: play.getState().contains(app.desktop.atspi.STATE_SENSITIVE), "the sound")

    def at(self, time, lane=None):
        left, top, width, height = self.app.extents(self.node)
        x, y, across, down = self.app.extents(self.app.find(lane or "Phases", within=self.node))
        return ((x - left + time / self.seconds * across) / width,
                (y - top + down / 2 if lane else (y - top) / 2) / height)

    def click(self, time, lane=None, **options):
        self.app.click(self.node, at=self.at(time, lane), **options)

    def drag(self, start, end, lane=None):
        self.app.drag(self.node, self.at(start, lane), self.at(end, lane))

    def position(self):
        self.clock.clearCache()
        return float(self.clock.name[2:7])

    def picked(self):
        self.node.clearCache()
        return self.node.name.partition(": ")[2]

"""Aims the pointer at times and lanes of the Review page's timeline."""

import re
import time

TIMELINE = re.compile("^Timeline")


class Timeline:
    def __init__(self, app, seconds=15):
        self.app, self.seconds = app, seconds
        self.node = app.find(TIMELINE)
        self.clock = app.find(re.compile(r"^0:\d\d\.\d\d / "), "label")
        play = app.find("Play", "push button")
        app.wait(lambda: app.is_in(play, "SENSITIVE"), "the sound")

        def is_laid_out():  # the lanes move in the frame that first draws the sound
            before = app.extents(app.find("Phases", within=self.node))
            time.sleep(0.2)
            return before == app.extents(app.find("Phases", within=self.node))
        app.wait(is_laid_out, "the lanes to stay")

    def at(self, time_s, lane=None):
        left, top, width, height = self.app.extents(self.node)
        x, y, across, down = self.app.extents(self.app.find(lane or "Phases", within=self.node))
        return ((x - left + time_s / self.seconds * across) / width,
                (y - top + down / 2 if lane else (y - top) / 2) / height)

    def click(self, time_s, lane=None, **options):
        self.app.click(self.node, at=self.at(time_s, lane), **options)

    def drag(self, start, end, lane=None):
        self.app.drag(self.node, self.at(start, lane), self.at(end, lane))

    def position(self):
        self.clock.clearCache()
        return float(self.clock.name[2:7])

    def picked(self):
        self.node.clearCache()
        return self.node.name.partition(": ")[2]

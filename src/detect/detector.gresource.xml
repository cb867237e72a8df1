<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/models">
    <file>detector.ini</file>
    <file>phases.net</file>
    <file>sounds.net</file>
  </gresource>
</gresources>

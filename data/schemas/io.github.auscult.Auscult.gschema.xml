<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="io.github.auscult.Auscult" path="/io/github/auscult/Auscult/">
    <key name="window-width" type="i"><default>1280</default></key>
    <key name="window-height" type="i"><default>800</default></key>
    <key name="window-maximized" type="b"><default>false</default></key>
    <key name="keep-messages" type="b"><default>false</default></key>
    <key name="sidebar-width" type="i"><default>236</default></key>
    <key name="sidebar-visible" type="b"><default>true</default></key>
    <key name="panel-width" type="i"><default>300</default></key>
    <key name="panel-visible" type="b"><default>true</default></key>
    <key name="plots-height" type="i"><default>224</default></key>
    <!-- The library's path, and the recording and channel that were open in it. -->
    <key name="last-recording" type="(ayxu)"><default>(b'', 0, 1)</default></key>
    <!-- Where a file was last opened, and saved. -->
    <key name="open-folder" type="ay"><default>b''</default></key>
    <key name="save-folder" type="ay"><default>b''</default></key>
    <key name="color-scheme" type="s">
      <choices><choice value="system"/><choice value="light"/><choice value="dark"/></choices>
      <default>'system'</default>
    </key>

    <key name="waveform" type="s">
      <choices><choice value="raw"/><choice value="filtered"/><choice value="despiked"/></choices>
      <default>'filtered'</default>
    </key>
    <key name="sonogram" type="s">
      <choices><choice value="spectrogram"/><choice value="scalogram"/></choices>
      <default>'spectrogram'</default>
    </key>
    <key name="sonogram-window-ms" type="i"><range min="8" max="256"/><default>64</default></key>
    <!-- With 0, each of these two is fitted to the recording. -->
    <key name="sonogram-top-hz" type="i"><range min="0" max="4000"/><default>0</default></key>
    <key name="sonogram-range-db" type="i"><range min="0" max="120"/><default>0</default></key>
    <key name="sonogram-relative" type="b"><default>false</default></key>
    <!-- What shares the open channel's time axis. -->
    <key name="alongside" type="s">
      <choices><choice value="none"/><choice value="channels"/><choice value="other"/></choices>
      <default>'none'</default>
    </key>
    <key name="plots-visible" type="b"><default>true</default></key>
    <key name="breath-columns" type="as"><default>['mrf', 'sample_entropy']</default></key>
    <key name="sensitive-suggestions" type="b"><default>false</default></key>
    <key name="plots" type="as"><default>['bispectrum', 'portrait', 'spectrum']</default></key>
    <key name="open-groups" type="as"><default>['vitals', 'map', 'ei']</default></key>

    <key name="show-suggestions" type="b"><default>true</default></key>
    <!-- Hides other authors' labels, suggestions and findings. -->
    <key name="blind" type="b"><default>false</default></key>

    <key name="report-sites" type="b"><default>true</default></key>
    <key name="report-indices" type="b"><default>true</default></key>
    <key name="report-methods" type="b"><default>true</default></key>
    <!-- 0 is the locale's, 1 A4 and 2 Letter. -->
    <key name="report-paper" type="u"><range min="0" max="2"/><default>0</default></key>

    <key name="listen-normalize" type="b"><default>true</default></key>
    <key name="listen-filter" type="s"><default>'none'</default></key>
    <key name="listen-octave" type="b"><default>false</default></key>
  </schema>
</schemalist>

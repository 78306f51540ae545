<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="app.fractile.Fractile" path="/app/fractile/Fractile/">
    <key name="window-width" type="i">
      <default>1280</default>
      <summary>Width of the window when it is not maximized</summary>
    </key>
    <key name="window-height" type="i">
      <default>800</default>
      <summary>Height of the window when it is not maximized</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
  </schema>
</schemalist>

<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/fractile/Fractile">
    <file>dossier.rng</file>
    <file>examples/bond-tests.fractile</file>
    <file>examples/facade-connection.fractile</file>
    <file>examples/steel-ties.fractile</file>
    <file alias="icons/scalable/apps/app.fractile.Fractile.svg">icons/app.fractile.Fractile.svg</file>
  </gresource>
</gresources>

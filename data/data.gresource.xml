<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/fractile/Fractile">
    <file>examples/bond-tests.fractile</file>
    <file>examples/portal-frame.fractile</file>
    <file>examples/virtual-tests.fractile</file>
    <file>examples/concrete-cores.fractile</file>
    <file>examples/epoxy-series.fractile</file>
    <file>examples/facade-connection.fractile</file>
    <file>examples/ipe160-buckling.fractile</file>
    <file>examples/proof-load.fractile</file>
    <file>examples/tension-bar.fractile</file>
    <file>examples/factor-check.fractile</file>
    <file>examples/steel-coupons.fractile</file>
    <file>examples/steel-ties.fractile</file>
    <file>models/beam-column.fractile</file>
    <file>models/portal-frame.fractile</file>
    <file>models/bonded-strip.fractile</file>
    <file>models/facade-angle.fractile</file>
    <file>models/flexural-buckling-y.fractile</file>
    <file>models/flexural-buckling-z.fractile</file>
    <file>models/lap-joint.fractile</file>
    <file>models/lateral-torsional-buckling.fractile</file>
    <file>models/punching.fractile</file>
    <file>models/section-all-forces-rise.fractile</file>
    <file>models/section-moments-rise.fractile</file>
    <file>models/sections.csv</file>
    <file>presets.fractile</file>
    <file alias="icons/scalable/apps/app.fractile.Fractile.svg">icons/app.fractile.Fractile.svg</file>
  </gresource>
</gresources>

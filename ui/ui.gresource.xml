<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/fractile/Fractile">
    <file>frc-calibration-page.ui</file>
    <file>frc-card-view.ui</file>
    <file>frc-claims-card.ui</file>
    <file>frc-details-window.ui</file>
    <file>frc-experiment-view.ui</file>
    <file>frc-formula-card.ui</file>
    <file>frc-frame-card.ui</file>
    <file>frc-formula-editor.ui</file>
    <file>frc-help-window.ui</file>
    <file>frc-import-window.ui</file>
    <file>frc-knob-row.ui</file>
    <file>frc-lecture-window.ui</file>
    <file>frc-library-window.ui</file>
    <file>frc-line-view.ui</file>
    <file>frc-match-window.ui</file>
    <file>frc-model-page.ui</file>
    <file>frc-notice.ui</file>
    <file>frc-offer-list.ui</file>
    <file>frc-option-row.ui</file>
    <file>frc-part-editor.ui</file>
    <file>frc-plot-card.ui</file>
    <file>frc-preset-window.ui</file>
    <file>frc-record-list.ui</file>
    <file>frc-result-bar.ui</file>
    <file>frc-review-page.ui</file>
    <file>frc-section-chooser.ui</file>
    <file>frc-slide-view.ui</file>
    <file>frc-start-page.ui</file>
    <file>frc-step-entry.ui</file>
    <file>frc-step-view.ui</file>
    <file>frc-studies-page.ui</file>
    <file>frc-table-view.ui</file>
    <file>frc-target-button.ui</file>
    <file>frc-tests-page.ui</file>
    <file>frc-variable-details.ui</file>
    <file>frc-variable-row.ui</file>
    <file>frc-warnings-button.ui</file>
    <file>frc-window.ui</file>
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file alias="language-specs/fractile.lang">fractile.lang</file>
    <file>style.css</file>
    <file>style-dark.css</file>
  </gresource>
</gresources>

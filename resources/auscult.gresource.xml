<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/auscult/Auscult">
    <file>style.css</file>
    <file preprocess="xml-stripblanks">common/dialog.ui</file>
    <file preprocess="xml-stripblanks">common/form-row.ui</file>
    <file preprocess="xml-stripblanks">common/option-row.ui</file>
    <file preprocess="xml-stripblanks">library/editor.ui</file>
    <file preprocess="xml-stripblanks">library/join-dialog.ui</file>
    <file preprocess="xml-stripblanks">record/dialog.ui</file>
    <file preprocess="xml-stripblanks">record/input-form.ui</file>
    <file preprocess="xml-stripblanks">record/protocol-guide.ui</file>
    <file preprocess="xml-stripblanks">record/who-form.ui</file>
    <file preprocess="xml-stripblanks">record/who-row.ui</file>
    <file preprocess="xml-stripblanks">window.ui</file>
  </gresource>
  <gresource prefix="/io/github/auscult/Auscult/icons/scalable/actions">
    <file alias="aus-sliders-symbolic.svg">icons/aus-sliders-symbolic.svg</file>
    <file alias="aus-dot-symbolic.svg">icons/aus-dot-symbolic.svg</file>
    <file alias="aus-compare-symbolic.svg">icons/aus-compare-symbolic.svg</file>
    <file alias="aus-patient-symbolic.svg">icons/aus-patient-symbolic.svg</file>
    <file alias="aus-review-symbolic.svg">icons/aus-review-symbolic.svg</file>
    <file alias="aus-study-symbolic.svg">icons/aus-study-symbolic.svg</file>
    <file alias="aus-filter-symbolic.svg">icons/aus-filter-symbolic.svg</file>
    <file alias="aus-flag-symbolic.svg">icons/aus-flag-symbolic.svg</file>
    <file alias="aus-in-progress-symbolic.svg">icons/aus-in-progress-symbolic.svg</file>
    <file alias="aus-to-do-symbolic.svg">icons/aus-to-do-symbolic.svg</file>
  </gresource>
  <gresource prefix="/io/github/auscult/Auscult/icons/scalable/apps">
    <file alias="io.github.auscult.Auscult.svg">icons/io.github.auscult.Auscult.svg</file>
  </gresource>
</gresources>

<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-ezstrobe">
    <comment>EZStrobe model</comment>
    <sub-class-of type="application/json"/>
    <icon name="ezstrobe"/>
    <glob pattern="*.ezs"/>
  </mime-type>
</mime-info>

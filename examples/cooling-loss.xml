<?xml version="1.0"?>
<opsa-mef>
  <define-fault-tree name="Cooling">
    <define-gate name="NoCooling">
      <label>No cooling water reaches the process</label>
      <or>
        <gate name="NoFlow"/>
        <gate name="FalseTrip"/>
        <basic-event name="Intake"/>
      </or>
    </define-gate>
    <define-gate name="NoFlow">
      <and>
        <gate name="TrainA"/>
        <gate name="TrainB"/>
      </and>
    </define-gate>
    <define-gate name="TrainA">
      <or>
        <basic-event name="PumpA"/>
        <gate name="NoPower"/>
      </or>
    </define-gate>
    <define-gate name="TrainB">
      <or>
        <basic-event name="PumpB"/>
        <gate name="NoPower"/>
        <house-event name="TrainBInOverhaul"/>
      </or>
    </define-gate>
    <define-gate name="NoPower">
      <label>The board that feeds both trains is dead</label>
      <and>
        <basic-event name="Grid"/>
        <basic-event name="Diesel"/>
      </and>
    </define-gate>
    <define-gate name="FalseTrip">
      <label>Two of three sensors stop the pumps</label>
      <atleast min="2">
        <basic-event name="Flow"/>
        <basic-event name="Level"/>
        <basic-event name="Pressure"/>
      </atleast>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-house-event name="TrainBInOverhaul"><constant value="false"/></define-house-event>
    <define-parameter name="PumpRate" unit="hours-1"><float value="3e-5"/></define-parameter>
    <define-basic-event name="PumpA">
      <exponential><parameter name="PumpRate"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="PumpB">
      <exponential><parameter name="PumpRate"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="Grid">
      <exponential><float value="1e-5"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="Diesel"><float value="0.03"/></define-basic-event>
    <define-basic-event name="Intake"><float value="1e-4"/></define-basic-event>
    <define-basic-event name="Flow"><float value="0.004"/></define-basic-event>
    <define-basic-event name="Level"><float value="0.002"/></define-basic-event>
    <define-basic-event name="Pressure"><float value="0.003"/></define-basic-event>
  </model-data>
</opsa-mef>

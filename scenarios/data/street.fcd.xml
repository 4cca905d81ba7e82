<?xml version="1.0" encoding="UTF-8"?>
<fcd-export>
    <timestep time="0.00">
        <vehicle id="east.0" x="0.00" y="-1.60" speed="12.00"/>
    </timestep>
    <timestep time="2.00">
        <vehicle id="east.0" x="24.00" y="-1.60" speed="12.00"/>
        <vehicle id="west.0" x="240.00" y="1.60" speed="15.00"/>
    </timestep>
    <timestep time="4.00">
        <vehicle id="east.0" x="48.00" y="-1.60" speed="12.00"/>
        <vehicle id="west.0" x="210.00" y="1.60" speed="15.00"/>
        <person id="walker" x="70.00" y="5.00" speed="1.25"/>
    </timestep>
    <timestep time="6.00">
        <vehicle id="east.0" x="72.00" y="-1.60" speed="12.00"/>
        <vehicle id="west.0" x="180.00" y="1.60" speed="15.00"/>
        <person id="walker" x="72.50" y="5.00" speed="1.25"/>
    </timestep>
    <timestep time="8.00">
        <vehicle id="east.0" x="96.00" y="-1.60" speed="12.00"/>
        <vehicle id="west.0" x="150.00" y="1.60" speed="15.00"/>
        <vehicle id="east.1" x="0.00" y="-1.60" speed="14.00"/>
        <person id="walker" x="75.00" y="5.00" speed="1.25"/>
    </timestep>
    <timestep time="10.00">
        <vehicle id="east.0" x="120.00" y="-1.60" speed="12.00"/>
        <vehicle id="west.0" x="120.00" y="1.60" speed="15.00"/>
        <vehicle id="east.1" x="28.00" y="-1.60" speed="14.00"/>
        <person id="walker" x="77.50" y="5.00" speed="1.25"/>
    </timestep>
    <timestep time="12.00">
        <vehicle id="east.0" x="144.00" y="-1.60" speed="12.00"/>
        <vehicle id="west.0" x="90.00" y="1.60" speed="15.00"/>
        <vehicle id="east.1" x="56.00" y="-1.60" speed="14.00"/>
        <person id="walker" x="80.00" y="5.00" speed="1.25"/>
    </timestep>
    <timestep time="14.00">
        <vehicle id="east.0" x="168.00" y="-1.60" speed="12.00"/>
        <vehicle id="west.0" x="60.00" y="1.60" speed="15.00"/>
        <vehicle id="east.1" x="84.00" y="-1.60" speed="14.00"/>
        <person id="walker" x="82.50" y="5.00" speed="1.25"/>
    </timestep>
    <timestep time="16.00">
        <vehicle id="east.0" x="192.00" y="-1.60" speed="12.00"/>
        <vehicle id="west.0" x="30.00" y="1.60" speed="15.00"/>
        <vehicle id="east.1" x="112.00" y="-1.60" speed="14.00"/>
        <person id="walker" x="85.00" y="5.00" speed="1.25"/>
    </timestep>
    <timestep time="18.00">
        <vehicle id="east.0" x="216.00" y="-1.60" speed="12.00"/>
        <vehicle id="west.0" x="0.00" y="1.60" speed="15.00"/>
        <vehicle id="east.1" x="140.00" y="-1.60" speed="14.00"/>
        <person id="walker" x="87.50" y="5.00" speed="1.25"/>
    </timestep>
    <timestep time="20.00">
        <vehicle id="east.0" x="240.00" y="-1.60" speed="12.00"/>
        <vehicle id="east.1" x="168.00" y="-1.60" speed="14.00"/>
        <person id="walker" x="90.00" y="5.00" speed="1.25"/>
    </timestep>
</fcd-export>

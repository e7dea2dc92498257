"""Writes the NetCDF and Excel fixtures of the reading tests with netCDF4 and openpyxl: python3 make.py

Every file holds the same made-up sea, three-hourly from 2001-02-20. In row i, at the place numbered p:
hs = 1 + 0.05 i + 0.25 p, tp = 8 + 0.1 i, direction = 200 + i.
"""
import datetime as dt
from pathlib import Path

import netCDF4
import numpy as np
import openpyxl

HERE, ROWS, START = Path(__file__).parent, 40, dt.datetime(2001, 2, 20)
ROW = np.arange(ROWS)
TIMES = [START + dt.timedelta(hours=3 * int(i)) for i in ROW]
HS, TP, DIRECTION = 1 + 0.05 * ROW, 8 + 0.1 * ROW, 200.0 + ROW
HEIGHT = "sea_surface_wave_significant_height"


def add(file, name, kind, dimensions, values, fill=None, options=None, **attributes):
    variable = file.createVariable(name, kind, dimensions, fill_value=fill, **(options or {}))
    variable.setncatts(attributes)
    variable[...] = values
    return variable


def create(name, format="NETCDF4_CLASSIC", **dimensions):
    file = netCDF4.Dataset(HERE / name, "w", format=format)
    for dimension, length in dimensions.items():
        file.createDimension(dimension, length)
    return file


def add_time(file, units="hours since 1900-01-01", kind="i4", name="time", dimension=None, calendar="standard"):
    add(file, name, kind, (dimension or name,), netCDF4.date2num(TIMES, units, calendar), units=units, calendar=calendar)


def add_grid(file):
    """Two latitudes by three longitudes. Place 2, at 60N 1E, is land."""
    add(file, "latitude", "f4", ("latitude",), [60, 59.5], units="degrees_north")
    add(file, "longitude", "f4", ("longitude",), [359, 0, 1], units="degrees_east")


def on_grid(values, step=0.0):
    field = values[:, None, None] + step * np.arange(6).reshape(2, 3)
    return np.ma.masked_where(np.broadcast_to(np.arange(6).reshape(2, 3) == 2, field.shape), field)


GRID = ("time", "latitude", "longitude")
for name, format, length, options in [
    ("grid-cdf1.nc", "NETCDF3_CLASSIC", None, None),
    ("grid-cdf2.nc", "NETCDF3_64BIT_OFFSET", ROWS, None),
    ("grid-cdf5.nc", "NETCDF3_64BIT_DATA", None, None),
    ("grid-hdf5.nc", "NETCDF4", None, dict(zlib=True, fletcher32=True, chunksizes=(16, 1, 2))),
]:
    with create(name, format, time=length, latitude=2, longitude=3) as file:
        add_time(file)
        add_grid(file)
        add(file, "shts", "f4", GRID, on_grid(HS / 2), None, options, units="m", long_name="Significant height of total swell")
        add(file, "swh", "i2", GRID, on_grid(HS, 0.25), -32767, options, units="m", scale_factor=0.001, add_offset=2.0)
        add(file, "pp1d", "f4", GRID, on_grid(TP), None, options, units="s")
        add(file, "mwd", "u2" if name == "grid-cdf5.nc" else "f8", GRID, on_grid(DIRECTION), None, options, units="Degree true")

with create("expver.nc", "NETCDF3_64BIT_OFFSET", time=ROWS, expver=2, latitude=2, longitude=3) as file:
    add_time(file)
    add_grid(file)
    add(file, "expver", "i4", ("expver",), [1, 5])
    versions = np.ma.stack([on_grid(HS, 0.25)] * 2, axis=1)
    versions[30:, 0] = versions[:30, 1] = np.ma.masked
    add(file, "swh", "f4", ("time", "expver", "latitude", "longitude"), versions, -9e33, units="m")

with create("wind-and-current.nc", "NETCDF3_CLASSIC", time=ROWS, height=2, depth=3, latitude=2, longitude=3) as file:
    add_time(file, "days since 1950-1-1 02:00:00 +02:00", "f4")
    add_grid(file)
    add(file, "height", "f4", ("height",), [100, 10], units="m", positive="up")
    add(file, "depth", "f4", ("depth",), [50, 0.5, 10], units="m", positive="down")
    for name, standard, level, values, units in [
        ("a", "eastward_wind", "height", [30, 3], "m s-1"), ("b", "northward_wind", "height", [0, -4], "m s-1"),
        ("c", "eastward_sea_water_velocity", "depth", [1, -50, 2], "cm s-1"), ("d", "northward_sea_water_velocity", "depth", [1, 0, 2], "cm s-1"),
    ]:
        dimensions = ("time", level, "latitude", "longitude")
        add(file, name, "f4", dimensions, np.ones((ROWS, 1, 2, 3)) * np.reshape(values, (-1, 1, 1)), standard_name=standard, units=units)
    add(file, "tp", "f4", GRID, 0.002, units="m", long_name="Total precipitation")

with create("curved.nc", "NETCDF4", x=3, y=2, time=ROWS, level=1) as file:
    add_time(file, "hours since 1-1-1 00:00:0.0", "f8")
    add(file, "nav_lat", "f8", ("y", "x"), [[60, 60.1, 60.2], [59.5, 59.6, 59.7]], standard_name="latitude")
    add(file, "nav_lon", "f8", ("y", "x"), [[-1, 0, 1], [-0.9, 0.1, 1.1]], standard_name="longitude")
    add(file, "field", "f4", ("x", "level", "time", "y"), on_grid(HS, 0.25).transpose(2, 0, 1)[:, None] / 0.3048, standard_name=HEIGHT, units="feet")
    add(file, "thq", "i2", ("time", "y", "x"), on_grid(DIRECTION - 180), standard_name="sea_surface_wave_to_direction", units="degree")

for name, format in [("stations-cdf1.nc", "NETCDF3_CLASSIC"), ("stations-hdf5.nc", "NETCDF4")]:
    with create(name, format, station=3, time=ROWS, letters=8) as file:
        add_time(file, "seconds since 1970-01-01T00:00:00Z", "f8")
        names = np.array(["North", "Middle", "South"])
        if format == "NETCDF4":
            add(file, "name", str, ("station",), names.astype(object), cf_role="timeseries_id")
        else:
            add(file, "name", "S1", ("station", "letters"), names.astype("S8").view("S1").reshape(3, 8), cf_role="timeseries_id")
        add(file, "lat", "f4", ("time", "station"), np.tile([61.1, 60.1, 59.1], (ROWS, 1)), units="degree_north")
        add(file, "lon", "f4", ("station",), [2, 2, 2], units="degree_east")
        add(file, "hs", "f4", ("station", "time"), HS + 0.25 * np.arange(3)[:, None], units="m")
        add(file, "fp", "f8", ("time", "station"), np.tile(1 / TP[:, None], 3), units="s-1", long_name="wave peak frequency")

with create("buoy.nc", TIME=None, DEPTH=2, LATITUDE=ROWS, LONGITUDE=ROWS) as file:
    add_time(file, "days since 1950-01-01T00:00:00Z", "f8", "TIME")
    add(file, "LATITUDE", "f4", ("LATITUDE",), 43.64, units="degree_north")
    add(file, "LONGITUDE", "f4", ("LONGITUDE",), -3.04, units="degree_east")
    at_surface = np.ma.masked_all((ROWS, 2))
    at_surface[:, 1] = np.where(ROW == 9, 31, HS)
    add(file, "VAVH", "f4", ("TIME", "DEPTH"), at_surface * 0.9, standard_name=HEIGHT, units="m")
    add(file, "VHM0", "i4", ("TIME", "DEPTH"), at_surface, -2147483647, standard_name=HEIGHT, units="m", scale_factor=0.001,
        valid_min=1, valid_max=25000, ancillary_variables="VHM0_QC")
    add(file, "VHM0_QC", "i1", ("TIME", "DEPTH"), np.tile(np.where(ROW == 5, 4, np.where(ROW == 6, 0, 1))[:, None], 2), -127,
        flag_values=np.array([0, 1, 2, 4], "i1"), flag_meanings="no_qc_performed good_data probably_good_data bad_data")
    late = file.createVariable("VTPK", "f4", ("TIME", "DEPTH"), chunksizes=(8, 2))
    late[:12, 0] = TP[:12]

with create("forecasts.nc", "NETCDF3_CLASSIC", time=10, step=4) as file:
    units = "seconds since 1970-01-01"
    valid = netCDF4.date2num(TIMES, units).reshape(10, 4)
    add(file, "time", "f8", ("time",), valid[:, 0], units=units, standard_name="forecast_reference_time")
    add(file, "valid_time", "f8", ("time", "step"), valid, units=units, standard_name="time")
    add(file, "swh", "i1", ("time", "step"), HS.reshape(10, 4), units="m", scale_factor=0.0125, _Unsigned="true")

for calendar in ["360_day", "noleap"]:
    with create(f"{calendar}.nc", "NETCDF3_CLASSIC", time=None) as file:
        add(file, "time", "f8", ("time",), 3 * 365 + 55 + ROW / 8, units="days since 0001-01-01", calendar=calendar)
        add(file, "hs", "f4", ("time",), HS)

with create("ensemble.nc", "NETCDF3_CLASSIC", number=2, time=ROWS) as file:
    add_time(file)
    add(file, "swh", "f4", ("number", "time"), [HS, HS])

# Nothing is stored in these, so they are small.
for name, times, side in [("too-many-times.nc", 2_000_000_000, 1), ("too-many-points.nc", 1, 100_000)]:
    with create(name, time=times, latitude=side, longitude=side) as file:
        file.createVariable("time", "f8", ("time",), chunksizes=(1,)).units = "hours since 1900-01-01"
        for axis in GRID[1:]:
            file.createVariable(axis, "f4", (axis,), chunksizes=(1,))
        file.createVariable("swh", "f4", GRID, chunksizes=(1, 1, 1))

for name, epoch in [("book-1900.xlsx", None), ("book-1904.xlsx", openpyxl.utils.datetime.CALENDAR_MAC_1904)]:
    book = openpyxl.Workbook()
    book.epoch = epoch or book.epoch
    book.active.title = "Notes"
    book.active.append(["Made up for a test"])
    summary = book.create_sheet("Summary")
    for row in [["Month", "Hs"], ["Jan", 2.5], ["Feb", 2.2]]:
        summary.append(row)
    sheet = book.create_sheet("Data")
    for row in [["Site A, 2001"], [], [None, "Date", "Time", "Wave height\n(cm)", "Remark", "Tp", "Dir"], [None, None, None, None, None, "s", "deg"]]:
        sheet.append(row)
    for time, hs, tp, direction in zip(TIMES, HS, TP, DIRECTION):
        sheet.append([None, time.date(), time.time(), round(100 * hs), "ok" if time.hour else None, f"{tp:.1f}".replace(".", ","), direction])
    sheet.append([None, "Mean", None, 197.5])
    book.save(HERE / name)

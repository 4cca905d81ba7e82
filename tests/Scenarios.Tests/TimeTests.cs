using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

public sealed class TimeTests : Workspace
{
    [Theory]
    [InlineData("time", "2022-10-16T23:59:50Z", "2022-10-17T00:00:10Z")]
    [InlineData("time", "2022.10.16_23.59.50", "2022.10.17_00.00.10")]
    [InlineData("time", "2022_10_16-23-59-50", "2022_10_17-00-00-10")]
    [InlineData("time", "2022:10:16 23:59:50", "2022:10:17 00:00:10")]
    [InlineData("time", "2022-10-16 23:59:50:250", "2022-10-17 00:00:10:250")]
    [InlineData("time", "2022\u5E7410\u670816\u65E5 23:59:50", "2022\u5E7410\u670817\u65E5 0:00:10")]
    [InlineData("time", "20221016T235950Z", "20221017T000010Z")]
    [InlineData("time", "20221016235950", "20221017000010")]
    [InlineData("time", "2022/10/16 11:59:50 PM", "2022/10/17 12:00:10 AM")]
    [InlineData("time", "16/10/2022 23:59:50", "17/10/2022 00:00:10")]
    [InlineData("time", "10/16/2022 23:59:50", "10/17/2022 00:00:10")]
    [InlineData("time (dd.mm.yyyy hh:mm:ss)", "01.02.2022 23:59:50", "02.02.2022 00:00:10")]
    [InlineData("time", "16/Oct/2022:23:59:50 -0700", "17/Oct/2022:00:00:10 -0700")]
    [InlineData("time", "2022-10-30 02:59:50+02", "2022-10-30 02:00:10+01")]
    [InlineData("time", "2022-10-30 02:59:50 CEST", "2022-10-30 02:00:10 CET")]
    [InlineData("time", "2022-10-16 10:00:00 UTC+5:30", "2022-10-16T06:30:20+02:00[Europe/Rome]")]
    [InlineData("time (days)", "45356.99988", "45357.00012")]
    [InlineData("time (ns)", "1700000000000000000", "1700000020000000000")]
    [InlineData("time", "23:59:50", "00:00:10")]
    [InlineData("time", "11:59:50 PM", "12:00:10 AM")]
    [InlineData("pickup_datetime", "2022-10-16 23:59:50", "2022-10-17 00:00:10")]
    [InlineData("date;time", "2022-10-16;23:59:50", "2022-10-17;00:00:10")]
    [InlineData("date;time", "2022.10.16;23.59.50", "2022.10.17;00.00.10")]
    [InlineData("date;time", "20221016;86390", "20221017;10")]
    [InlineData("date;time", "45356;23:59:50", "45357;00:00:10")]
    [InlineData("date;time", "2022-10-16;23:59:50+01:00", "2022-10-16;23:00:10Z")]
    [InlineData("date;time", "2022-10-16 23:59:50;23:59:50", "2022-10-17 00:00:10;00:00:10")]
    [InlineData("date;time (hhmmss)", "2022-10-16;235950", "2022-10-17;10")]
    [InlineData("Datum;Uhrzeit", "16.10.2022;23:59:50", "17.10.2022;00:00:10")]
    [InlineData("date;time", "2022-10-16 23:58:55;23:59:50", "2022-10-16 23:58:55;24:00:10")]
    [InlineData("date;hour", "2022-10-16;23:59:50", "2022-10-17;00:00:10")]
    [InlineData("date;time (days)", "45356;0.99988", "45357;0.00012")]
    [InlineData("event_time_ms", "1700000000000", "1700000020000")]
    [InlineData("time (mm:ss)", "0:00.0", "0:20.0")]
    [InlineData("time (day first)", "31/12/99 23:59:50", "01/01/00 00:00:10")]
    [InlineData("day;time", "3;23:59:50", "4;00:00:10")]
    [InlineData("year;month;day;hour;min;sec", "2022;10;31;23;59;50", "2022;11;1;0;0;10")]
    public void Twenty_seconds_pass_between_two_rows(string heading, string first, string second)
    {
        var loaded = Trace($"{heading};x;y\n{first};0;7\n{second};40;7\n", "slots=400");

        Assert.Equal([new Point(10, 7)], At(loaded.Scenario, 5));
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("time", "1700000000000", "1700000020000", "milliseconds", "time (ms)")]
    [InlineData("time", "1700000000000000", "1700000020000000", "microseconds", "time (us)")]
    [InlineData("time", "45356,41667", "45356,4169", "could be seconds", "time (days)")]
    [InlineData("date;time", "2022-10-16;105950", "2022-10-16;110010", "could be seconds", "time (hhmmss)")]
    [InlineData("date;time", "2022-10-16;95950", "2022-10-16;100010", "could be seconds", "time (hhmmss)")]
    [InlineData("date;time", "45322;0.604166667", "45322;0.604398148", "shares of a day", "time (days)")]
    [InlineData("time;gps_timestamp", "0;1700000000", "20;1700000007", "give different times", "time: gps_timestamp")]
    [InlineData("time", "600026913", "600026933", "smaller units", "(us)")]
    [InlineData("time;ms", "0;120", "20;840", "part of a second", "fraction: ms")]
    [InlineData("time;timestamp", "0;500", "20;507", "give different times", "time: timestamp")]
    [InlineData("date;time", "2022-10-16;0", "2022-10-17;20", "from the midnight of each day", "date: none")]
    public void A_second_reading_is_named_with_its_key(
        string heading, string first, string second, params string[] words)
    {
        var loaded = Trace($"{heading};x;y\n{first};0;7\n{second};40;7\n", "slots=400");

        Assert.Equal([new Point(10, 7)], At(loaded.Scenario, 5));
        AssertWarns(loaded, [.. words, "line 1", "ues.mobility.columns"]);
    }

    [Theory]
    [InlineData("01/02/2024 10:00:00", "02/02/2024 10:00:00", "day first", "month first", 86_400)]
    [InlineData("01/02/2024 10:00:00", "02/02/2024 10:00:00", "month first", "day first", 31 * 86_400)]
    [InlineData("00:00", "10:20", "hh:mm", "mm:ss", 37_200)]
    [InlineData("00:00", "10:20", "mm:ss", "hh:mm", 620)]
    public void What_no_row_settles_is_refused_until_a_key_does(
        string first, string second, string form, string other, double seconds)
    {
        var trace = $"when,x,y\n{first},0,0\n{second},40,0\n";
        AssertRefused(() => Trace(trace, "ues.mobility.columns.time=when"), "line 2", form, other);

        var scenario = Trace(trace, $"ues.mobility.columns.time=when ({form})").Scenario;
        Assert.Equal([new Point(10, 0)], At(scenario, seconds / 4));
    }

    [Theory]
    [InlineData("23:59:50,a,0 23:59:55,b,0 00:00:10,a,40 00:00:15,b,80")]
    [InlineData("23:59:50,a,0 00:00:10,a,40 23:59:55,b,0 00:00:15,b,80")]
    [InlineData("00:00:15,b,80 00:00:10,a,40 00:00:05,b,40 00:00:00,a,20 23:59:55,b,0 23:59:50,a,0")]
    [InlineData("23:59:50,a,0 00:00:10,a,40 12:00:00,a,0 23:59:55,b,0 00:00:15,b,80")]
    [InlineData("23:59:50,a,0 23:59:55,b,0 00:00:10,a,40 00:00:15,b,80 09:00:00,a,0 22:00:00,b,0 01:00:00,a,0")]
    public void Ids_pass_midnight_together(string rows) =>
        Assert.Equal([new(20, 1), new Point(20, 1)], At(Trace(Clocks(rows)).Scenario, 10));

    [Theory]
    [InlineData("0:00:00,a,0 23:59:59,a,86399 0:00:00,b,0 23:59:59,b,86399")]
    [InlineData("0:00:00,a,0 11:00:00,a,39600 22:00:00,a,79200 0:00:00,b,0 22:00:00,b,79200")]
    [InlineData("0:00:00,a,0 25:00:00,a,90000 25:00:00,b,90000 0:00:00,b,0")]
    public void Ids_that_each_take_a_whole_day_do_not(string rows)
    {
        var loaded = Trace(Clocks(rows), "ues.mobility.maxGap=30 h");

        Assert.All(At(loaded.Scenario, 50_000), point => Assert.Equal(50_000, point!.Value.X, 1e-6));
        Assert.DoesNotContain(loaded.Warnings, warning => warning.Contains("midnight"));
    }

    [Theory]
    [InlineData("secs;nsecs", "0;0", "2;500000000")]
    [InlineData("hour;minute;second;millisecond", "0;0;0;0", "0;0;2;500")]
    [InlineData("time;millis;HR (bpm);min", "0;17;80;3", "2.5;2517;90;4")]
    public void A_part_of_a_second_is_added_only_where_it_is_one(string heading, string first, string second) =>
        Assert.Equal([new Point(16, 7)], At(Trace($"{heading};x;y\n{first};0;7\n{second};40;7\n").Scenario, 1));

    [Fact]
    public void A_form_in_a_key_keeps_the_zone_of_the_heading_and_joins_another()
    {
        var zoned = Trace("t (CET),x,y\n01/02/2024 10:00:00,0,0\n", "ues.mobility.columns.time=1 (day first)");
        var night = Clocks("23:58,a,0 23:59,a,60 00:01,b,0 00:03,b,120");

        Assert.Contains("2024-02-01 09:00:00 UTC", zoned.Readings[0].Times);
        AssertWarns(Trace(night, "ues.mobility.columns.time=time (hh:mm)"), "time (hh:mm; past midnight)");
        Assert.Equal(
            [null, new Point(60, 1)],
            At(Trace(night, "ues.mobility.columns={ time: time (hh:mm; past midnight) }").Scenario, 240));
    }

    [Fact]
    public void An_id_whose_rows_begin_after_midnight_belongs_to_the_second_day() => Assert.Equal(
        new Point(30, 1),
        At(Trace(Clocks("23:59:50,a,0 00:00:10,a,40 12:00:00,a,0 00:00:00,b,0 00:00:20,b,60")).Scenario, 20)[1]);

    [Fact]
    public void A_long_pause_over_midnight_could_be_one_day()
    {
        var trace = Clocks("22:00:00,a,0 02:00:00,a,40");

        AssertWarns(Trace(trace), "taken to pass midnight", "(one day)");
        Assert.Equal([new Point(10, 1)], At(Trace(trace).Scenario, 3600));
        Assert.Equal(
            [new Point(30, 1)], At(Trace(trace, "ues.mobility.columns.time=time (one day)").Scenario, 7 * 3600));
    }

    [Fact]
    public void Seconds_that_look_like_day_numbers_only_in_size_stay_seconds()
    {
        var loaded = Trace("time,x,y\n45356.25,0,0\n45376.25,40,0\n", "ues.mobility.start=45356.25", "slots=400");

        Assert.Equal([new Point(10, 0)], At(loaded.Scenario, 5));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void A_zone_puts_local_times_across_a_change_of_the_clocks_in_order()
    {
        const string Local = "time,x,y\n2024-03-31 01:59:50,0,0\n2024-03-31 03:00:10,40,0\n";

        Assert.Equal([new Point(10, 0)], At(Trace(Local, "ues.mobility.timeZone=Europe/Rome").Scenario, 5));
        AssertWarns(Trace(Local.Replace("03:00", "02:30"), "ues.mobility.timeZone=Europe/Rome"), "line 3", "changed");
        AssertWarns(Trace(Local.Replace(":10,", ":10Z,")), "line 2", "ues.mobility.timeZone");
        AssertWarns(Trace("t,x,y\n0,0,0\n9,4,4\n", "ues.mobility.timeZone=+02:00"), "has no effect");
        AssertRefused(() => Trace(Local, "ues.mobility.timeZone=Mars/Olympus"), "ues.mobility.timeZone", "not known");
        AssertRefused(() => Trace(Local.Replace(":10,", ":10 CST,")), "line 3", "ambiguous");
    }

    [Theory]
    [InlineData("0", "30", "5", "ues.mobility.start=4", 25)]
    [InlineData("0", "30", "5", "ues.workload.start=2", 75)]
    [InlineData("10:00:00", "10:00:30", "10:00:05", "ues.mobility.start=36004", 25)]
    [InlineData("10:00:00", "10:00:30", "2024-05-01 10:00:05", "ues.mobility.start=36004", 25)]
    [InlineData("23:59:58", "00:00:30", "00:00:03", "seed=2", 125)]
    [InlineData("23:59:58", "00:00:30", "00:00:03", "ues.mobility.start=86399", 100)]
    [InlineData("2024-05-01 10:00:00", "2024-05-01 10:00:30", "5", "ues.mobility.start=4", 25)]
    [InlineData("2024-05-01 10:00:00", "2024-05-01 10:00:30", "0:00:05", "ues.mobility.start=4", 25)]
    [InlineData("2024-05-01 10:00:00", "2024-05-01 10:00:30", "10:00:05", "ues.mobility.start=4", 25)]
    [InlineData("1714550400", "1714550430", "2024-05-01 10:00:05", "ues.workload.timeZone=Europe/Rome", 125)]
    [InlineData("2024-05-01 10:00:00", "2024-05-01 10:00:30", "2019-01-01 00:00:00", "ues.workload.start=0", 0)]
    public void Arrivals_share_the_clock_of_the_movement(string from, string to, string arrival, string key, int slot)
    {
        var loaded = WithArrival(from, to, arrival, key);

        Assert.Equal(slot, Assert.Single(loaded.Scenario.Arrivals!.Read()).Slot);
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("0", "30", "2024-05-01 10:00:05", "ues.mobility.start=4", "share no clock")]
    [InlineData("2024-05-01T08:00:00Z", "2024-05-01T08:00:30Z", "2024-05-01 08:00:05", "seed=2", "workload.timeZone")]
    [InlineData("21600", "21630", "5", "ues.mobility.start=21600", "set ues.workload.start to 5 s")]
    public void Clocks_that_may_differ_get_a_warning(
        string from, string to, string arrival, string key, string words) =>
        AssertWarns(WithArrival(from, to, arrival, key), "a.csv", words);

    private static string Clocks(string rows) => "time,id,x,y\n" + rows.Replace(" ", ",1\n") + ",1\n";

    private LoadedScenario WithArrival(string from, string to, string arrival, string key) => Trace(
        $"time,x,y\n{from},0,0\n{to},40,0\n",
        $"ues.workload.file={Write("a.csv", $"time,ue\n{arrival},0\n")}",
        "slots=300",
        key);
}

namespace PricingDashboard.Engine.Cases;

/// <summary>A case as it stands in any one interval. Safe to share between threads.</summary>
public sealed class CaseTimeline
{
    public static readonly DateTimeOffset DefaultTime = new(2016, 8, 11, 16, 0, 0, TimeSpan.FromHours(-5));

    private readonly MarketCase source;
    private readonly bool isFirstRevision;
    private readonly double[] baseLoad;
    private readonly (LoadSeries Series, int[] Buses, double[] Shares)[] areaLoads;
    private readonly LoadSeries[] busLoads;
    private readonly ILookup<(int Resource, TelemetryField Field), Series<double>> telemetry;

    /// <param name="marketCase">The case.</param>
    /// <param name="time">The start of the only interval of a case without times.</param>
    public CaseTimeline(MarketCase marketCase, DateTimeOffset? time = null)
        : this(marketCase, time, EngineRevision.Current) { }

    internal CaseTimeline(MarketCase marketCase, DateTimeOffset? time, int revision)
    {
        source = marketCase;
        isFirstRevision = revision < EngineRevision.Second;
        Times = [.. (source.Times.Count > 0 ? source.Times : [time ?? DefaultTime]).Select(CentralTime.Of)];
        Steps = new(Times, source.HoldsThroughGaps || isFirstRevision);
        baseLoad = [.. source.Buses.Select(bus => bus.InService ? bus.LoadMw : 0)];
        busLoads = [.. source.Loads.Where(series => series.Bus is int bus && source.Buses[bus].InService)];
        var areas = Enumerable
            .Range(0, baseLoad.Length)
            .Where(bus => source.Buses[bus].InService)
            .ToLookup(bus => source.Buses[bus].Area);
        areaLoads =
        [
            .. source
                .Loads.Where(series => series.Bus is null)
                .Select(series => Spread(series, [.. areas[series.Area]])),
        ];
        telemetry = source.Telemetry.ToLookup(series => (series.Resource, series.Field), series => series.Values);
        CarriesOutput =
            Times.Count > 1
            && (
                source.Resources.Any(resource =>
                    (resource.RampUpMwMin ?? resource.RampDownMwMin ?? resource.OutputMw) is not null
                )
                || source.Telemetry.Any(series =>
                    series.Field
                        is TelemetryField.RampUpMwMin
                            or TelemetryField.RampDownMwMin
                            or TelemetryField.OutputMw
                )
            );
    }

    public IReadOnlyList<DateTimeOffset> Times { get; }

    /// <summary>Whether an interval depends on where the one before left the resources.</summary>
    public bool CarriesOutput { get; }

    internal TimeSteps Steps { get; }

    /// <summary>Its <see cref="TimeSteps.Length"/>.</summary>
    public double Minutes(int interval) => Steps.Length(interval).TotalMinutes;

    /// <summary>Whether it starts afresh, with nothing carried from the interval before.</summary>
    internal bool FollowsGap(int interval) => source.HoursAfterGaps?.Contains(interval) ?? Steps.FollowsGap(interval);

    /// <summary>MW by bus.</summary>
    public double[] Loads(int interval)
    {
        var load = new double[baseLoad.Length];
        FillLoads(interval, load);
        return load;
    }

    public void FillLoads(int interval, Span<double> load)
    {
        baseLoad.CopyTo(load);
        foreach (var (series, buses, shares) in areaLoads)
        {
            var position = series.Mw.PositionAt(interval);
            if (position >= 0)
            {
                for (var i = 0; i < buses.Length; i++)
                {
                    load[buses[i]] = series.Mw.Values[position] * shares[i];
                }
            }
        }

        foreach (var series in busLoads)
        {
            var position = series.Mw.PositionAt(interval);
            if (series.Bus is int bus && position >= 0)
            {
                load[bus] = series.Mw.Values[position];
            }
        }
    }

    /// <summary>
    /// The resources with the telemetry and offers in force. Output is a measurement of one moment, so it alone does
    /// not hold: after the first interval it is the last base point, unless telemetry gives it for this very interval.
    /// </summary>
    public Resource[] Resources(int interval, IReadOnlyList<double>? lastBasePoints = null)
    {
        var resources = source.Resources.ToArray();
        for (var r = 0; r < resources.Length; r++)
        {
            if (resources[r].OutputMw is double output)
            {
                resources[r] = resources[r] with { OutputMw = interval == 0 ? output : null, MeasuredMw = output };
            }
        }

        foreach (var (r, field, values) in source.Telemetry)
        {
            var position = values.PositionAt(interval);
            if (position >= 0)
            {
                var value = values.Values[position];
                var isFresh = values.Intervals[position] == interval;
                resources[r] =
                    field == TelemetryField.OutputMw
                        ? resources[r] with
                        {
                            OutputMw = isFresh ? value : null,
                            MeasuredMw = value,
                        }
                        : resources[r].With(field, value);
            }
        }

        foreach (var (r, curves) in source.Offers)
        {
            var position = curves.PositionAt(interval);
            if (position >= 0)
            {
                resources[r] = resources[r] with
                {
                    Offer = curves.Values[position].Points.Count > 0 ? curves.Values[position] : null,
                };
            }
        }

        for (var r = 0; r < resources.Length && !isFirstRevision; r++)
        {
            resources[r] = WithinHsl(resources[r]);
        }

        for (var r = 0; r < resources.Length && interval > 0 && lastBasePoints is not null; r++)
        {
            if (resources[r].OutputMw is null && resources[r].Status.IsOnLine())
            {
                // A unit that comes on line without a STARTUP status arrives at its LSL.
                var arrives =
                    resources[r].Status is not (ResourceStatus.Startup or ResourceStatus.OffQs)
                    && !WasOnLine(r, interval - 1);
                resources[r] = resources[r] with
                {
                    OutputMw = arrives ? Math.Max(0, resources[r].LslMw) : lastBasePoints[r],
                };
            }
        }

        return resources;
    }

    /// <summary>A unit derated below its LSL cannot run, and no given dispatch limit is above HSL.</summary>
    private static Resource WithinHsl(Resource unit)
    {
        if (unit.HslMw < unit.LslMw)
        {
            return unit with { Status = unit.IsLoad() ? ResourceStatus.OutL : ResourceStatus.Out };
        }

        if (unit.HdlMw > unit.HslMw)
        {
            unit = unit with { HdlMw = unit.HslMw };
        }

        return unit.LdlMw > unit.HslMw ? unit with { LdlMw = unit.HslMw } : unit;
    }

    private bool WasOnLine(int resource, int interval)
    {
        var own = source.Resources[resource];
        var status = (ResourceStatus)InForce(TelemetryField.Status, (double)own.Status);
        return status.IsOnLine()
            && (
                isFirstRevision || InForce(TelemetryField.HslMw, own.HslMw) >= InForce(TelemetryField.LslMw, own.LslMw)
            );

        double InForce(TelemetryField field, double stated) =>
            telemetry[(resource, field)].LastOrDefault()?.At(interval, stated) ?? stated;
    }

    private (LoadSeries, int[], double[]) Spread(LoadSeries series, int[] buses)
    {
        var total = buses.Sum(bus => baseLoad[bus]);
        return (series, buses, [.. buses.Select(bus => total > 0 ? baseLoad[bus] / total : 1.0 / buses.Length)]);
    }
}

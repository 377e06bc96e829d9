namespace PricingDashboard.Engine.History;

/// <summary>
/// Published lambda, reserves and adders by SCED run. A column that no file has is null, and a value that a row lacks
/// is NaN.
/// </summary>
/// <param name="Times">When each run starts to hold: rising, without repeats, with Central offsets.</param>
public sealed record AdderSeries(DateTimeOffset[] Times)
{
    public double[]? SystemLambda { get; init; }
    public double[]? Prc { get; init; }
    public double[]? Rtolcap { get; init; }
    public double[]? Rtoffcap { get; init; }
    public double[]? Rtorpa { get; init; }
    public double[]? Rtoffpa { get; init; }
    public double[]? Rtordpa { get; init; }

    /// <summary>
    /// Which rows are look-ahead (RTD) projections, standing in where no SCED run is given. Null where none is.
    /// </summary>
    public bool[]? Indicative { get; init; }

    /// <summary>
    /// Fills in missing lambdas from the run at the same time, else from the first run of the same five minutes.
    /// </summary>
    public AdderSeries WithLambda(LambdaSeries lambda)
    {
        var joined = new double[Times.Length];
        for (var i = 0; i < joined.Length; i++)
        {
            joined[i] =
                SystemLambda is { } own && !double.IsNaN(own[i]) ? own[i]
                : RunTimes.Match(lambda.Times, Times[i]) is { } run ? lambda.Values[run]
                : double.NaN;
        }

        return Array.TrueForAll(joined, double.IsNaN) ? this : this with { SystemLambda = joined };
    }
}

public sealed record LambdaSeries(DateTimeOffset[] Times, double[] Values);

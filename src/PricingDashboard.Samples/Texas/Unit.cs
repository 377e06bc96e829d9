namespace PricingDashboard.Samples.Texas;

internal enum Technology
{
    Nuclear,
    Coal,
    CC,
    Steam,
    Peaker,
    Hydro,
    Wind,
    Solar,
    Battery,
    Electrolyser,
    Mill,
}

/// <summary>A resource, and its day: a status and an HSL for each interval.</summary>
internal sealed class Unit(string name, Bus bus, Technology technology, double lslMw, double hslMw)
{
    public string Name { get; } = name;
    public string Id { get; } = name.ToUpperInvariant().Replace(' ', '_');
    public Bus Bus { get; } = bus;
    public Technology Technology { get; } = technology;
    public double LslMw { get; } = lslMw;
    public double HslMw { get; } = hslMw;
    public string Qse { get; set; } = "";
    public (double Mw, double Price)[] Offer { get; set; } = [];
    public double? RampMwMin { get; set; }
    public double? OutputScheduleMw { get; set; }
    public double? RegUpMw { get; set; }
    public double? RegDownMw { get; set; }
    public double? RrsMw { get; set; }
    public double? NonSpinMw { get; set; }
    public double? ColdStartMin { get; set; }
    public double? CombinedCycle30MinMw { get; set; }
    public double? MitigatedCap { get; set; }
    public double? MitigatedFloor { get; set; }

    /// <summary>Whether its statuses are set, and commitment must leave them alone.</summary>
    public bool IsScheduled { get; set; }

    public string[] Status { get; } = [.. Enumerable.Repeat("ON", Day.Intervals)];
    public double[] Hsl { get; } = [.. Enumerable.Repeat(hslMw, Day.Intervals)];

    /// <summary>Telemetered output, where it does not follow from the last base point.</summary>
    public double?[] Output { get; } = new double?[Day.Intervals];

    public bool IsLoad => Technology is Technology.Electrolyser or Technology.Mill;
    public bool IsIntermittent => Technology is Technology.Wind or Technology.Solar;

    public string Kind =>
        Technology switch
        {
            Technology.CC or Technology.Steam or Technology.Peaker => "gas",
            Technology.Battery => "storage",
            Technology.Electrolyser => "clr",
            Technology.Mill => "nclr",
            _ => Technology.ToString().ToLowerInvariant(),
        };

    public void Schedule(string status, int from = 0, int until = Day.Intervals)
    {
        Status.AsSpan(from..until).Fill(status);
        IsScheduled = true;
    }

    /// <summary>The least and most net injection that SCED could ask of it, ramp rates aside.</summary>
    public (double Low, double High) Range(int interval)
    {
        var low = LslMw + (RegDownMw ?? 0);
        var high = Hsl[interval] - (RegUpMw ?? 0) - (RrsMw ?? 0) - (NonSpinMw ?? 0);
        return Status[interval] switch
        {
            "OFF" or "OFFNS" or "OUT" or "SHUTDOWN" or "ONRL" => (0, 0),
            "STARTUP" or "ONTEST" => (LslMw, LslMw),
            "ONCLR" => (-HslMw, -LslMw - (RegUpMw ?? 0) - (RrsMw ?? 0) - (NonSpinMw ?? 0)),
            _ => (low, high),
        };
    }

    /// <summary>Its net injection at a price.</summary>
    public double MwAt(int interval, double price)
    {
        var mw = Offer.Length > 0 ? Offer[0].Mw : OutputScheduleMw ?? HslMw;
        for (var i = 1; i < Offer.Length; i++)
        {
            mw +=
                (Offer[i].Mw - Offer[i - 1].Mw)
                * Math.Clamp((price - Offer[i - 1].Price) / (Offer[i].Price - Offer[i - 1].Price), 0, 1);
        }

        var (low, high) = Range(interval);
        return Math.Clamp(IsLoad ? -mw : mw, low, high);
    }
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// A store holds the energy for its base point and its awards, and has the space for what it may take in.
/// </summary>
internal sealed class StoredEnergyBuilder(ServiceBuilder services, CoOptimizationParameters rules, double hours)
{
    /// <summary>In an interval that stands alone.</summary>
    public void Add(Provider provider)
    {
        if (StoredEnergy.Of(provider.Unit.Resource) is not { } stored)
        {
            return;
        }

        services.AddLimit(provider, CapabilityLimit.Charge, hours, stored.ChargeMwh, rules.HoursOfDischarge);
        if (stored.Efficiency < 1 && provider.Unit.Limits.Ldl < 0)
        {
            // While it charges, only what it keeps can back an award.
            var kept = hours * stored.Efficiency;
            services.AddLimit(provider, CapabilityLimit.Recharge, kept, stored.ChargeMwh, rules.HoursOfDischarge);
        }

        if (double.IsFinite(stored.SpaceMwh))
        {
            services.AddLimit(provider, CapabilityLimit.Space, -hours, stored.SpaceMwh, rules.HoursOfCharge);
        }
    }

    /// <summary>In one hour of a day, where its energy is a column.</summary>
    /// <param name="program">The day's.</param>
    /// <param name="provider">The store, with the energy that it opens the day with.</param>
    /// <param name="before">Its hour before; null in the first.</param>
    /// <param name="direction">Null in a commitment, which chooses.</param>
    /// <param name="wear">$ for each MWh discharged.</param>
    public StoreHour AddHour(
        IProgram program,
        Provider provider,
        StoreHour? before,
        StoreDirection? direction,
        double wear
    )
    {
        var id = provider.Unit.Resource.Id;
        var stored = StoredEnergy.Of(provider.Unit.Resource)!;
        var limits = provider.Unit.Limits;
        var mostIn = direction == StoreDirection.Discharging ? 0 : Math.Max(0, -limits.Ldl);
        var mostOut = direction is StoreDirection.Charging or StoreDirection.Recovering ? 0 : limits.Hdl;
        var (least, most) = before?.Reach ?? (stored.HeldMwh, stored.HeldMwh);

        // A MWh more than it can take in, so that this bound has no price.
        var reach = (
            Least: Math.Min(least, Math.Min(stored.MinMwh, stored.MaxMwh)),
            Most: Math.Min(stored.MaxMwh, most + (stored.Efficiency * mostIn) + 1)
        );

        var charge = program.AddColumn(new("charging", id), Column.Block(mostIn, 0));
        var discharge = program.AddColumn(new("discharging", id), Column.Block(mostOut, wear));
        var held = program.AddColumn(new("stored", id), Column.Block(reach.Most, 0));
        Term[] output = provider.Columns.Output is int column ? [new(column, -1)] : [];
        var fixedMw = output.Length == 0 ? limits.Ldl : 0;
        var split = program.AddRow(
            new("store_output", id),
            [new(discharge, 1), new(charge, -1), .. output],
            RowSense.Equal,
            fixedMw
        );

        Term[] change = [new(held, 1), new(discharge, 1), new(charge, -stored.Efficiency)];
        var balance = program.AddRow(
            new("store_balance", id),
            [.. change, .. Carried(program, id, before, stored.MaxMwh, wear)],
            RowSense.Equal,
            before is null ? stored.HeldMwh : 0
        );
        var hour = new StoreHour(provider, stored, charge, discharge, held)
        {
            Reach = reach,
            Split = split,
            Balance = balance,
            Awards = provider.Offers.ToDictionary(k => k, services.AwardOf),
            Upward = services.AwardTerms(provider, rules.HoursOfDischarge),
        };
        AddSpace(program, hour);
        if (direction == StoreDirection.Recovering)
        {
            Reserve(program, hour, "charge", hour.Upward, [], 0);
        }
        else if (direction is not null || stored.MinMwh <= reach.Least)
        {
            Reserve(program, hour, "charge", hour.Upward, [new(held, -1)], -stored.MinMwh);
        }

        return hour;
    }

    /// <summary>The choices of a commitment: to charge or to discharge, and whether it is above its minimum.</summary>
    public static void AddChoices(MixedProgram program, StoreHour hour, int period)
    {
        var rows = program.InPeriod(period);
        var id = hour.Provider.Unit.Resource.Id;
        var stored = hour.Energy;
        var mostIn = program.Columns[hour.Charge].High;
        var mostOut = program.Columns[hour.Discharge].High;

        // Doing both at once would burn energy, which pays where prices are negative and the store is full.
        if (stored.Efficiency < 1 && mostIn > 0 && mostOut > 0)
        {
            var charges = program.AddBinary(new("charges", id) { Period = period });
            rows.AddRow(new("charging_only", id), [new(hour.Charge, 1), new(charges, -mostIn)], RowSense.AtMost, 0);
            Term[] either = [new(hour.Discharge, 1), new(charges, mostOut)];
            rows.AddRow(new("discharging_only", id), either, RowSense.AtMost, mostOut);
        }

        if (stored.MinMwh > hour.Reach.Least)
        {
            var recovered = program.AddBinary(new("recovered", id) { Period = period });
            Term[] drawn = [new(hour.Discharge, 1), .. hour.Upward];
            rows.AddRow(
                new("recovery", id),
                [.. drawn, new(recovered, -mostOut - hour.Reach.Most)],
                RowSense.AtMost,
                0
            );
            Reserve(rows, hour, "charge", hour.Upward, [new(hour.Held, -1), new(recovered, stored.MinMwh)], 0);
        }
    }

    /// <summary>Minus what it brings from the hour before. What a lower maximum has no room for is lost.</summary>
    private static Term[] Carried(IProgram program, string id, StoreHour? before, double maxMwh, double wear)
    {
        if (before is null || before.Reach.Most <= maxMwh)
        {
            return before is null ? [] : [new(before.Held, -1)];
        }

        var lost = program.AddColumn(new("spill", id), Column.Block(before.Reach.Most - maxMwh, 2 * wear));
        program.AddRow(new("derate", id), [new(before.Held, 1), new(lost, -1)], RowSense.AtMost, maxMwh);
        return [new(before.Held, -1), new(lost, 1)];
    }

    private static void Reserve(IProgram program, StoreHour hour, string name, Term[] awards, Term[] rest, double bound)
    {
        if (awards.Length + rest.Length > 0)
        {
            var row = program.AddRow(
                new(name, hour.Provider.Unit.Resource.Id),
                [.. awards, .. rest],
                RowSense.AtMost,
                bound
            );
            hour.Reserved.Add((row, awards));
        }
    }

    private void AddSpace(IProgram program, StoreHour hour)
    {
        var stored = hour.Energy;
        var downward = services.AwardTerms(hour.Provider, Kept);
        if (downward.Length > 0 && double.IsFinite(stored.MaxMwh))
        {
            Reserve(program, hour, "space", downward, [new(hour.Held, 1)], stored.MaxMwh);
        }

        double Kept(AncillaryService service) => stored.Efficiency * rules.HoursOfCharge(service);
    }
}

using System.Globalization;
using PricingDashboard.Engine.Analysis.Explanation;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Explanation;

/// <summary>Words and numbers that the explanations share.</summary>
public static class WhyFormat
{
    private const double LeastMw = 0.05;

    public static string Factor(double? value) =>
        value is { } factor && double.IsFinite(factor)
            ? (Math.Round(factor, 4) + 0.0).ToString("0.0000", CultureInfo.InvariantCulture)
            : Format.None;

    /// <summary>Such as "40.0 MW up on 2 units, 40.0 MW down on 1 unit".</summary>
    public static string Totals(Redispatch redispatch)
    {
        string? Side(int sign, string word) =>
            redispatch.Moves.Where(move => Math.Sign(move.Mw) == sign).ToList() is { Count: > 0 } moves
                ? $"{Format.Mw(sign * moves.Sum(move => move.Mw))} MW {word} on {Format.Plural(moves.Count, "unit")}"
                : null;
        string? Change(double mw, string what) =>
            Math.Abs(mw) < LeastMw ? null : $"{Format.Mw(Math.Abs(mw))} MW {(mw > 0 ? "more" : "less")} {what}";
        string?[] clauses =
        [
            Side(1, "up"),
            Side(-1, "down"),
            Change(redispatch.ShortageMw, "load unserved"),
            Change(redispatch.SurplusMw, "over-generation"),
        ];
        return string.Join(", ", clauses.OfType<string>().DefaultIfEmpty("no unit moves"));
    }

    public static string Consequences(Relief relief) =>
        Totals(relief.Redispatch)
        + (
            relief.OtherViolationMw < LeastMw
                ? ""
                : $", and {Format.Mw(relief.OtherViolationMw)} MW more violation elsewhere"
        );

    /// <summary>Why a unit stands where it does.</summary>
    public static string Position(ResourceRow row, MarginalUnit? marginal)
    {
        const double Near = 1e-3;
        if (row is not { Limits: { } limits, Sced.Curve: { } curve } || double.IsNaN(row.Lmp))
        {
            return "It has no part in this interval's prices.";
        }

        var mw = row.BasePointMw;
        var name = row.PriceName;
        var lmp = Format.Dollars(row.Lmp);
        var offer = row.Sced.Sign > 0 ? "offer" : "bid";
        var lower = curve.PriceBelow(mw - 1e-6);
        var upper = curve.PriceAbove(mw + 1e-6);
        var below = Format.Dollars(lower);
        var above = Format.Dollars(upper);
        var uses = row.SocMwh is null ? "services" : "other uses of its store";
        return marginal is { OpportunityCost: var forgone } && Math.Abs(forgone) > Near
                ? $"It is marginal: its {offer} of {Format.Dollars(marginal.Offer)} "
                    + $"at {Format.Mw(mw)} MW, plus the {Format.Dollars(forgone)} "
                    + $"that a MW gives up in {uses}, comes to {Format.Dollars(marginal.Offer + forgone)}. "
                    + $"Its {name} is {lmp}."
            : marginal is not null ? $"It is marginal: its {offer} at {Format.Mw(mw)} MW equals its {name} of {lmp}."
            : mw > row.Sced.MostByEnergyMw - Near && row.Lmp > upper
                ? $"It has no more energy to give, although its {offer} there is {above} and its {name} {lmp}."
            : mw < row.Sced.LeastByEnergyMw + Near && row.Lmp < lower
                ? $"It has no space to charge more, although its {offer} there is {below} and its {name} {lmp}."
            : limits.Hdl - limits.Ldl < Near
                ? $"Its LDL and HDL are both {Format.Mw(mw)} MW, so no price would move it."
            : mw > limits.Hdl - Near
                ? $"It is at its HDL{Ramp(limits.Hdl < limits.Hasl - Near)}: "
                    + $"its {offer} there is {below} and its {name} {lmp}."
            : mw < limits.Ldl + Near
                ? $"It is at its LDL{Ramp(limits.Ldl > limits.Lasl + Near)}: "
                    + $"its {offer} there is {above} and its {name} {lmp}."
            : row.Awards.Any() && (row.Lmp < Math.Min(lower, upper) - Near || row.Lmp > Math.Max(lower, upper) + Near)
                ? $"It keeps room for its awards, so it stands at {Format.Mw(mw)} "
                    + $"MW although its {offer} there is {above} and its {name} {lmp}."
            : row.SocMwh is not null && (row.Lmp < lower - Near || row.Lmp > upper + Near)
                ? $"Its energy is scheduled over the day, so it stands at {Format.Mw(mw)} "
                    + $"MW although its {offer} there is {above} and its {name} {lmp}."
            : $"It stands on a step of its {offer}, from {below} to {above}, with its {name} of {lmp} between them.";

        string Ramp(bool isShort) =>
            isShort && row.Resource is { HdlMw: null, LdlMw: null } ? ", as far as it can ramp" : "";
    }
}

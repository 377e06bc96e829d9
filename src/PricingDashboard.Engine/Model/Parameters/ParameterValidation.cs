namespace PricingDashboard.Engine.Parameters;

public static class ParameterValidation
{
    /// <summary>
    /// Everything that forbids pricing under these parameters. Each problem's column is the parameter's key.
    /// </summary>
    public static IReadOnlyList<InputProblem> Problems(MarketParameters parameters)
    {
        var problems = ParameterCatalog
            .All.Where(parameter => parameter.AppliesTo(parameters))
            .SelectMany(parameter =>
                parameter
                    .Check(parameter.Get(parameters))
                    .Select(cause => new InputProblem(cause) { Column = parameter.Key })
            )
            .ToList();
        if (parameters.OfferFloor > parameters.OfferCap)
        {
            problems.Add(new InputProblem("must not be above the offer cap.") { Column = "offerFloor" });
        }

        if (parameters.OfferFloor > parameters.DayAhead.OfferCap)
        {
            problems.Add(new InputProblem("must not be below the offer floor.") { Column = "dayAhead.offerCap" });
        }

        if (parameters.ReliabilityDeployment is { } deployment && deployment.LastLoadPrice < deployment.FirstLoadPrice)
        {
            problems.Add(
                new InputProblem("must not be below the first deployed load's bid.")
                {
                    Column = "reliabilityDeployment.lastLoadPrice",
                }
            );
        }

        if (parameters.EmergencyPricing is { } emergency && emergency.TriggerHours > emergency.WindowHours)
        {
            problems.Add(
                new InputProblem("must not be longer than the window.") { Column = "emergencyPricing.triggerHours" }
            );
        }

        return problems;
    }

    /// <exception cref="InputException">With all the problems.</exception>
    public static void Ensure(MarketParameters parameters)
    {
        if (Problems(parameters) is { Count: > 0 } problems)
        {
            throw new InputException(problems);
        }
    }

    /// <summary>Combinations that can be priced but are seldom meant.</summary>
    public static IEnumerable<string> Doubts(MarketParameters parameters)
    {
        if (parameters.PowerBalance.UnderGeneration is [.., var top] && top.Price <= parameters.OfferCap)
        {
            yield return "The penalty curve ends at or below the offer cap, "
                + "so SCED may leave load unserved instead of taking the dearest offers.";
        }

        if (parameters.PowerBalance.OverGenerationPrice > parameters.OfferFloor)
        {
            yield return "The over-generation price is above the offer floor, "
                + "so SCED may over-generate instead of backing down the cheapest offers.";
        }

        if (parameters is { Ordc: not null, CoOptimization: not null })
        {
            yield return "Co-optimization prices reserves itself, "
                + "so the ORDC section has no effect and there is no RTORPA.";
        }

        if (parameters.Ordc?.Voll < parameters.OfferCap)
        {
            yield return "VOLL is below the offer cap: lambda can pass VOLL, and the adders are then zero.";
        }
    }
}

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// The name of a row or column, such as headroom[G1]. It is put together only when somebody reads it.
/// </summary>
/// <param name="Kind">As the manual calls it.</param>
/// <param name="Subject">What it belongs to.</param>
/// <param name="Detail">Tells apart several of one subject.</param>
internal readonly record struct Label(string Kind, string? Subject = null, string? Detail = null)
{
    /// <summary>In a programme of several periods.</summary>
    public int? Period { get; init; }

    public override string ToString()
    {
        var subject = Detail is null ? Subject : $"{Subject},{Detail}";
        var name = subject is null ? Kind : $"{Kind}[{subject}]";
        return Period is null ? name : $"{name}@{Period}";
    }
}

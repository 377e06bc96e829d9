using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Formats;

/// <summary>Files uploaded together, or zips of them, to a case.</summary>
public static class CaseReader
{
    /// <exception cref="InputException">With every problem found.</exception>
    public static CaseReading Read(IReadOnlyList<InputFile> files) => throw new NotSupportedException();
}

public sealed record CaseReading(MarketCase Case, IReadOnlyList<TableRead> Tables, IReadOnlyList<string> Warnings);

/// <summary>What one file, or one table in it, was taken to be.</summary>
public sealed record TableRead(string File, string Table, int Rows);

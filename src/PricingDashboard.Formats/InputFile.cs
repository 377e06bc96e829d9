namespace PricingDashboard.Formats;

/// <summary>An uploaded file. Its name is only a label, never a path.</summary>
public sealed record InputFile(string Name, byte[] Bytes);

namespace PricingDashboard.Formats;

/// <summary>An uploaded file. Its name is only a label, never a path.</summary>
public sealed record InputFile(string Name, byte[] Bytes)
{
    /// <summary>What to call an upload that starts with it: its folder's name, else its own.</summary>
    public string Title() =>
        Name.Split('/') is [[_, ..] folder, _, ..] ? folder : Path.GetFileNameWithoutExtension(Name);
}

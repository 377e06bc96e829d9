using PricingDashboard.Samples;

if (args is not [var root] || root.StartsWith('-'))
{
    Console.Error.WriteLine("Usage: dotnet run --project src/PricingDashboard.Samples -- wwwroot/samples");
    return 2;
}

foreach (var sample in Sample.All())
{
    var folder = Directory.CreateDirectory(Path.Combine(root, sample.Id)).FullName;
    foreach (var file in sample.Files)
    {
        File.WriteAllText(Path.Combine(folder, file.Name), file.Text);
    }

    Console.WriteLine($"{folder}: {sample.Files.Count} files, {sample.Files.Sum(file => file.Text.Length) / 1000} kB");
}

AdderYearSample.Write(root);
return 0;

namespace OptGrpc.Service.Tests.Support;

/// <summary>A test that is skipped, and says why, unless a program is installed and a folder is there.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(string program, string? folder = null)
    {
        if (Find(program) is null)
        {
            Skip = $"{program} is not on the PATH.";
        }
        else if (folder is not null && !Directory.Exists(Repository.PathOf(folder)))
        {
            Skip = $"{folder} is missing.";
        }
    }

    /// <summary>Also looks in /usr/sbin, where Debian puts nginx and which only root has on its PATH.</summary>
    public static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin")
            .Select(directory => Path.Combine(directory, program)).FirstOrDefault(File.Exists);
}

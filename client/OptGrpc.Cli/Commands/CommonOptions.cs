using System.CommandLine;
using OptGrpc.Cli.Kinds;
using OptGrpc.V1;

namespace OptGrpc.Cli.Commands;

/// <summary>Arguments and options that several commands have.</summary>
internal static class CommonOptions
{
    public static Argument<Kind> Kind() => new("KIND")
    {
        Description = Wording.Join(AllKinds.Names, "or"),
        HelpName = "KIND",
        CustomParser = result => AllKinds.Named(NewOption.Choose(result, "KIND", AllKinds.Names)),
    };

    public static Option<string> Output() => new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write to a file, which is replaced only once the output is whole",
    };

    public static ValueOption<Detail?> Detail() =>
        NewOption.Choice<Detail>("--detail", "How much to report [default: plan]");
}

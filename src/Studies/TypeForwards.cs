using System.Runtime.CompilerServices;
using MecActors.Studies.Results;

// Programs compiled against 1.0.0 look for the summary types in this assembly.
[assembly: TypeForwardedTo(typeof(AssociationSummary))]
[assembly: TypeForwardedTo(typeof(BitSummary))]
[assembly: TypeForwardedTo(typeof(ConstraintSummary))]
[assembly: TypeForwardedTo(typeof(ConstraintsSummary))]
[assembly: TypeForwardedTo(typeof(DelaySummary))]
[assembly: TypeForwardedTo(typeof(ExcessSummary))]
[assembly: TypeForwardedTo(typeof(PowerSummary))]
[assembly: TypeForwardedTo(typeof(QueueSummary))]
[assembly: TypeForwardedTo(typeof(QueuesSummary))]
[assembly: TypeForwardedTo(typeof(RunSummary))]
[assembly: TypeForwardedTo(typeof(SignallingSummary))]
[assembly: TypeForwardedTo(typeof(Summary))]
[assembly: TypeForwardedTo(typeof(TailSummary))]
[assembly: TypeForwardedTo(typeof(TaskSummary))]
[assembly: TypeForwardedTo(typeof(TrafficSummary))]

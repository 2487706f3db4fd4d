# In a stored macro each scene gives its golden picture too.
$ . ./scenes.sh
$ for scene in progress_bar gauge seven_segment label button menu page screen_saver pattern icon; do
>     stage $MONO $scene 'macro m (autostart: true, idle: 3s) { show(72); }' &&
>         vfdrun --strict stage.bin --expect $scene.png
> done
